import { BacktestError } from '../base/errors.js';
import type { Formula } from '../lines/kernel.js';
import { derive, Line, SERIES, Series } from '../lines/line.js';
import { DataFeed } from '../feeds/data-feed.js';
import type { DateTimeLine } from '../feeds/datetime-line.js';
import type { IndicatorRegistry } from './registry.js';

/** What an indicator reads. Only a feed, or an indicator with such lines, has `open`, `high`, `low` and `volume`. */
export interface IndicatorInput extends Line {
  readonly open: Line;
  readonly high: Line;
  readonly low: Line;
  readonly close: Line;
  readonly volume: Line;
  readonly datetime: DateTimeLine;
  /** The lines of a feed or an indicator, by name. */
  readonly lines: Readonly<Record<string, Line>>;
}

/** @internal A line or indicator as an input. Asking it for a price that it lacks says so. */
export class LineInput extends Line implements IndicatorInput {
  constructor(
    readonly source: Line,
    private readonly series: Series,
    readonly feed: DataFeed,
    private readonly reader: string,
  ) {
    super();
  }

  get [SERIES](): Series {
    return this.series;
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

  get lines(): Readonly<Record<string, Line>> {
    return linesOf(this.source);
  }

  private find(name: string): Line | undefined {
    const line: unknown = this.lines[name] ?? Reflect.get(this.source, name);
    return line instanceof Line ? line : undefined;
  }

  private require(name: string): Line {
    const line = this.find(name);
    if (line) return line;
    throw new BacktestError(`${this.reader} needs the ${name} of its input, which has none. Give it a feed.`);
  }
}

/** @internal As in backtrader, an indicator as an input starts when all of its lines have, not just the first. */
export function toInput(line: Line, registry: IndicatorRegistry, reader: string): IndicatorInput {
  if (line instanceof DataFeed) return line;
  const source = ownLine(line);
  const lines = [source, ...Object.values(linesOf(source))];
  for (const each of lines) each[SERIES].beforeUse?.();
  const { values, clock, cursor, stepped } = source[SERIES];
  const series = new Series().bind(values, clock, cursor, stepped);
  series.minperiod = Math.max(...lines.map((each) => registry.graph.minperiodOn(each, clock)));
  return new LineInput(source, series, registry.feedOn(clock), reader);
}

/** @internal The line behind an input, from its own first value on. */
export function ownLine(input: Line): Line {
  return input instanceof LineInput ? input.source : input;
}

/** @internal The feed whose pace an input has. */
export function feedOf(input: IndicatorInput): DataFeed {
  return input instanceof LineInput ? input.feed : (input as DataFeed);
}

/** @internal Like `derive`, for a formula that reads the first input `bars` ago, which may be before the others start. */
export function lookBack(inputs: Line[], bars: number, formula: Formula): Line {
  const ready = Math.max(...inputs.map((input) => input[SERIES].minperiod));
  const headStart = ready - ownLine(inputs[0])[SERIES].minperiod;
  return derive(inputs, Math.max(0, bars - headStart) + 1, formula);
}

function linesOf(line: Line): Readonly<Record<string, Line>> {
  return (line as Partial<IndicatorInput>).lines ?? {};
}
