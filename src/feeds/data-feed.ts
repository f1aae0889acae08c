import { requireSubclass } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { Line, SERIES, Series } from '../lines/line.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import type { TimeFrame } from '../time/timeframe.js';
import { collectBars, rowsOf } from './bar-rows.js';
import { type LoadedFeed, PRICE_COLUMNS } from './bars.js';
import { DateTimeLine } from './datetime-line.js';
import { Filter, filterScope } from './filter.js';
import { Playback } from './playback.js';

/** A feed's lines by name: the standard ones and any extra columns. */
export type FeedLines = Readonly<
  Record<(typeof PRICE_COLUMNS)[number], Line> & { datetime: DateTimeLine } & Record<string, Line>
>;

/** A source of bars. As a line it stands for its close. */
export abstract class DataFeed extends Line {
  /** The name by which strategies and results know the feed. */
  name: string;
  /** The bars' times. */
  readonly datetime = new DateTimeLine();
  /** The opening prices. */
  readonly open: Line = new Series();
  /** The highest prices. */
  readonly high: Line = new Series();
  /** The lowest prices. */
  readonly low: Line = new Series();
  /** The closing prices. */
  readonly close: Line = new Series();
  /** The traded volumes. */
  readonly volume: Line = new Series();
  /** The open interest. */
  readonly openinterest: Line = new Series();
  /** Every line by name. Extra columns appear once a run has started. */
  readonly lines: FeedLines;
  /** @internal Set when a run starts. */
  playback!: Playback;

  readonly #filters: [new () => Filter, object][] = [];
  #source: LoadedFeed | undefined;
  #filtered: LoadedFeed | undefined;
  /** Whether another feed has been built from the bars as they are. */
  #lent = false;

  protected constructor(name: string) {
    super();
    this.name = name;
    const { close, open, high, low, volume, openinterest, datetime } = this;
    this.lines = { close, open, high, low, volume, openinterest, datetime };
  }

  /** @internal */
  get [SERIES](): Series {
    return this.close as Series;
  }

  /** The close, now or `ago` bars back. */
  get(ago = 0): number {
    return this.close.get(ago);
  }

  /** The same as `name`. */
  get _name(): string {
    return this.name;
  }

  /** The unit of a bar. */
  get timeframe(): TimeFrame {
    return this.load().timeframe;
  }

  /** Units per bar. */
  get compression(): number {
    return this.load().compression;
  }

  /** What was odd about the source, though it could be read. */
  get warnings(): readonly string[] {
    return this.load().warnings;
  }

  /** Passes the bars through a filter. Filters run in the order in which they are added. */
  addfilter<Class extends new () => Filter>(filter: Class, params?: Given<AllParams<Class>>): this {
    requireSubclass('addfilter()', filter, Filter);
    if (this.#lent) {
      throw new BacktestError(
        `A resampled, replayed or joined feed has read "${this.name}" already, and would miss this filter. Add it earlier.`,
      );
    }
    this.#filters.push([filter, resolveParams<object>(filter, params)]);
    this.#filtered = undefined;
    return this;
  }

  /** @internal The files behind the feed, which no output may replace. */
  get files(): readonly string[] {
    return [];
  }

  /** @internal Reads the source. It is called once. */
  protected abstract read(): LoadedFeed;

  /** @internal The filtered bars, read on first use. */
  load(): LoadedFeed {
    this.#source ??= this.read();
    return (this.#filtered ??= this.#filters.reduce(applyFilter, this.#source));
  }

  /** @internal The same, for a feed that is built from them. */
  lend(): LoadedFeed {
    this.#lent = true;
    return this.load();
  }

  /** @internal A fresh pass over the bars. `besideFaster` says whether the run has a feed with shorter bars. */
  protected play(_besideFaster: boolean): Playback {
    return new Playback(this.load());
  }

  /** @internal Points the lines at the start of a new run. */
  rewind(besideFaster: boolean): Playback {
    const playback = (this.playback = this.play(besideFaster));
    const { bars, ticks, clock } = playback;
    const lines = this.lines as Record<string, Line>;
    for (const [name, values] of [...Object.entries(bars.columns), ['datetime', bars.time] as const]) {
      if (!Object.hasOwn(lines, name)) lines[name] = new Series();
      lines[name][SERIES].bind(values, clock, clock.bar, bars !== ticks);
    }
    this.datetime.zone = playback.zone;
    return playback;
  }
}

function applyFilter(feed: LoadedFeed, [Class, params]: [new () => Filter, object]): LoadedFeed {
  const filter = filterScope.with({ params, feed }, () => new Class());
  const bars = collectBars(`The filter ${Class.name}`, filter.filter(rowsOf(feed.bars)));
  if (bars.time.length === 0) {
    throw new BacktestError(
      `The filter ${Class.name} left no bars. Check its params and the feed's session.`,
    );
  }
  return { ...feed, bars };
}

/** @internal A feed over bars that were loaded elsewhere, such as in another thread. */
export class PreloadedFeed extends DataFeed {
  constructor(
    name: string,
    private readonly loaded: LoadedFeed,
  ) {
    super(name);
  }

  protected read(): LoadedFeed {
    return this.loaded;
  }
}
