import { isIntraday } from '../time/timeframe.js';
import { hoursOf, type TradingHours } from '../time/trading-hours.js';
import { type PeriodStart, periodStartOf } from './bar-starts.js';
import type { Bars, LoadedFeed } from './bars.js';

/** One run's cursor over bars, each of which has a start, an end and the moment at which it is known. */
export class Tape {
  /** The current bar, or −1 before the first. */
  index = -1;
  /** Whether the last move brought a bar. */
  moved = false;
  readonly hours: TradingHours;
  readonly bars: Bars;
  /** The columns that every step reads. */
  private readonly lows: Float64Array;
  private readonly closes: Float64Array;

  constructor(
    readonly feed: LoadedFeed,
    /** When each bar is known. A bar that is never known is left out. */
    readonly arrivals: Float64Array = feed.bars.time,
    private periodStart?: PeriodStart,
  ) {
    this.bars = feed.bars;
    ({ low: this.lows, close: this.closes } = feed.bars.columns);
    this.hours = hoursOf(feed);
  }

  /** The end of the current bar. */
  get time(): number {
    return this.bars.time[this.index];
  }

  get open(): number {
    return this.bars.columns.open[this.index];
  }

  get low(): number {
    return this.lows[this.index];
  }

  /** The latest price. */
  get close(): number {
    return this.closes[this.index];
  }

  /** The start of the current bar: that of its period, but never before the bar before it ended. */
  get start(): number {
    const { time } = this.bars;
    const { index } = this;
    this.periodStart ??= periodStartOf(this.feed, this.hours);
    return Math.max(index > 0 ? time[index - 1] : -Infinity, this.periodStart(time, index));
  }

  /** Whether all of the current bar lies at or after a moment. */
  startsFrom(moment: number): boolean {
    return (this.index > 0 && this.bars.time[this.index - 1] >= moment) || this.start >= moment;
  }

  get isIntraday(): boolean {
    return isIntraday(this.feed.timeframe);
  }

  /** Whether no bar follows. */
  get exhausted(): boolean {
    return this.index === this.arrivals.length - 1;
  }

  /** Moves to the next bar if that is known by `times[at]`. A time passed as an argument would be boxed. */
  advance(times: Float64Array, at: number): boolean {
    const next = this.index + 1;
    this.moved = next < this.arrivals.length && this.arrivals[next] <= times[at];
    if (this.moved) this.index = next;
    return this.moved;
  }

  /** Another cursor over the same bars, from their start. */
  rewound(): Tape {
    return new Tape(this.feed, this.arrivals, this.periodStart);
  }
}

/** For bars made from a source that has several rows at one time, each of which is a step. */
export class TiedTape extends Tape {
  /** `ties` says for each bar how many steps of its arrival's time come before its own. */
  constructor(
    feed: LoadedFeed,
    arrivals: Float64Array,
    private readonly opens: PeriodStart,
    private readonly ties: readonly number[],
  ) {
    super(feed, arrivals, opens);
  }

  advance(times: Float64Array, at: number): boolean {
    const step = at - (this.ties[this.index + 1] ?? 0);
    return step < 0 ? (this.moved = false) : super.advance(times, step);
  }

  rewound(): Tape {
    return new TiedTape(this.feed, this.arrivals, this.opens, this.ties);
  }
}
