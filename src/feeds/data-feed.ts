import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import { yieldTo } from '../checks/subclasses.js';
import { mustBe, requireFinite, requireSubclass } from '../checks/values.js';
import { Line, SERIES, Series } from '../lines/line.js';
import { type TimeInput, toEpoch } from '../time/time-input.js';
import type { TimeFrame } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import { type LoadedFeed, type Outlook, PRICE_COLUMNS } from './bars.js';
import { DateTimeLine } from './datetime-line.js';
import { applyFilter, Filter, type FilterRecipe } from './filter.js';
import { inOutlook } from './outlook.js';
import type { Playback } from './playback.js';
import type { LinePlotOptions } from './plot-info.js';

/** @internal Gives other bars in place of a source's. */
export type SourceChange = (source: LoadedFeed) => LoadedFeed;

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
  /** Accepted for ported programs. The report draws every feed. */
  plotinfo: LinePlotOptions = {};
  /** @internal That of the run at work, or else of the latest. */
  playback!: Playback;
  /** @internal The feed whose position its orders change, if that is another. */
  compensates: DataFeed | undefined;

  readonly #filters: FilterRecipe[] = [];
  #source: LoadedFeed | undefined;
  #filtered = new WeakMap<LoadedFeed, LoadedFeed>();
  /** Whether another feed has been built from the bars as they are. */
  #lent = false;

  static {
    yieldTo(this.prototype, ['fresh', 'ended']);
  }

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
    const { warnings, notes = [] } = this.load();
    return [...warnings, ...notes];
  }

  /** Whether this step brought the feed a bar. */
  get fresh(): boolean {
    return this.playback?.clock.moved ?? false;
  }

  /** Whether its bars have run out while another feed has gone on, as after a delisting. */
  get ended(): boolean {
    return this.playback?.hasEnded() ?? false;
  }

  /** A time in epoch milliseconds as a Luxon `DateTime` in the feed's zone. Default: the current bar's. */
  num2date(epoch: number | null = this.datetime.get(0)): DateTime {
    return this.datetime.zone.dateTime(requireFinite('The time given to num2date()', epoch));
  }

  /** A time in epoch milliseconds. Text without an offset is in the feed's zone. */
  date2num(time: TimeInput): number {
    return toEpoch('The time given to date2num()', time, Zone.named(this.load().session.tz));
  }

  /** Has orders on this feed meet its own bars, but change the position and trades of `other`. */
  compensate(other: DataFeed): void {
    if (!(other instanceof DataFeed) || other === this)
      throw mustBe('The argument of compensate()', 'another feed', other);
    this.compensates = other;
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
    this.#filtered = new WeakMap();
    return this;
  }

  /** @internal The files behind the feed, which no output may replace. */
  get files(): readonly string[] {
    return [];
  }

  /** @internal Reads the source. It is called once. */
  protected abstract read(): LoadedFeed;

  /** @internal The bars that the filters get. */
  protected unfiltered(outlook?: Outlook): LoadedFeed {
    return inOutlook((this.#source ??= this.read()), outlook);
  }

  /** @internal The filtered bars, read on first use. */
  load(outlook?: Outlook): LoadedFeed {
    const source = this.unfiltered(outlook);
    if (this.#filters.length === 0) return source;
    if (!this.#filtered.has(source)) this.#filtered.set(source, this.#filters.reduce(applyFilter, source));
    return this.#filtered.get(source)!;
  }

  /** @internal The same, for a feed that is built from them. */
  lend(outlook?: Outlook): LoadedFeed {
    this.#lent = true;
    return this.load(outlook);
  }

  /** @internal The bars behind the feed, before filters and resampling. Joined contracts count as one source. */
  sources(): LoadedFeed[] {
    return [this.unfiltered()];
  }

  /** @internal A copy of the feed, with its filters and resampling, over changed source bars. */
  rebuilt(change: SourceChange): DataFeed {
    const copy = this.remade(change);
    copy.name = this.name;
    copy.#filters.push(...this.#filters);
    return copy;
  }

  /** @internal */
  protected remade(change: SourceChange): DataFeed {
    return new PreloadedFeed(this.name, change(this.unfiltered()), this.files);
  }

  /** @internal Points the lines at a run's cursor. What it gives points them back, if another run is waiting for them. */
  attach(playback: Playback): () => void {
    const previous = this.playback as Playback | undefined;
    if (previous !== playback) this.#show(playback);
    return () => {
      if (previous?.inUse && previous !== playback) this.#show(previous);
    };
  }

  #show(playback: Playback): void {
    const { bars, tape, clock, zone } = (this.playback = playback);
    const lines = this.lines as Record<string, Line>;
    const stepped = bars !== tape.bars;
    for (const name of Object.keys(bars.columns)) {
      if (!Object.hasOwn(lines, name)) lines[name] = new Series();
      lines[name][SERIES].bind(bars.columns[name], clock, clock.bar, stepped);
    }
    this.datetime[SERIES].bind(bars.time, clock, clock.bar, stepped);
    this.datetime.zone = zone;
  }
}

/** @internal A feed over bars that were loaded elsewhere, such as in another thread. */
export class PreloadedFeed extends DataFeed {
  constructor(
    name: string,
    private readonly loaded: LoadedFeed,
    private readonly paths: readonly string[] = [],
  ) {
    super(name);
  }

  get files(): readonly string[] {
    return this.paths;
  }

  protected read(): LoadedFeed {
    return this.loaded;
  }
}
