import { BacktestError } from '../core/errors.js';
import { Line, SERIES, type Series } from '../core/line.js';
import { DataFeed } from '../feeds/data-feed.js';
import type { DateTimeLine } from '../feeds/datetime-line.js';

/** What an indicator reads. Only a feed, or an indicator with such lines, has `open`, `high`, `low` and `volume`. */
export interface IndicatorInput extends Line {
  readonly open: Line;
  readonly high: Line;
  readonly low: Line;
  readonly close: Line;
  readonly volume: Line;
  readonly datetime: DateTimeLine;
}

/** @internal A line or indicator as an input. Asking it for a price that it lacks says so. */
export class LineInput extends Line implements IndicatorInput {
  constructor(
    readonly source: Line,
    private readonly feed: DataFeed,
    private readonly reader: string,
  ) {
    super();
  }

  get [SERIES](): Series {
    return this.source[SERIES];
  }

  get(ago = 0): number {
    return this.source.get(ago);
  }

  get open(): Line {
    return this.require('open');
  }

  get high(): Line {
    return this.require('high');
  }

  get low(): Line {
    return this.require('low');
  }

  get close(): Line {
    return this.find('close') ?? this.source;
  }

  get volume(): Line {
    return this.require('volume');
  }

  get datetime(): DateTimeLine {
    return this.feed.datetime;
  }

  private find(name: string): Line | undefined {
    return (this.source as { lines?: Record<string, Line> }).lines?.[name];
  }

  private require(name: string): Line {
    const line = this.find(name);
    if (line) return line;
    throw new BacktestError(`${this.reader} needs the ${name} of its input, which has none. Give it a feed.`);
  }
}

/** @internal `feed` is the one whose pace the line has. */
export function toInput(line: Line, feed: DataFeed, reader: string): IndicatorInput {
  if (line instanceof DataFeed) return line;
  return new LineInput(line instanceof LineInput ? line.source : line, feed, reader);
}
