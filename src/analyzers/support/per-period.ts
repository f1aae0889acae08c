import { TimeFrameAnalyzerBase } from '../../components/timeframe-analyzer.js';
import { finite_or_null } from '../../statistics/index.js';
import { rets_on_demand } from '../exports.js';
import type { Gauge } from './gauge.js';
import { Keyed, requireRoomAhead } from './keyed.js';

/** A figure for each period or step, keyed by its time, oldest first. An undefined one is null. */
export type TimeSeries = Record<string, number | null>;

/** An analyzer with one figure per period, made from the values at which the periods start and end. */
export abstract class PerPeriod<Class> extends TimeFrameAnalyzerBase<Class, TimeSeries> {
  protected abstract readonly gauge: Gauge;
  readonly #log = { periods: [] as number[], starts: [] as number[], last: NaN };

  constructor() {
    super();
    const { periods } = this.#log;
    const keyed = new Keyed(
      (period) => this.dtkey_of(periods[period]),
      (period) => finite_or_null(this.figure(period)),
    );
    rets_on_demand(this, () => keyed.upTo(periods.length));
  }

  /** The figure for a period, counted from 0. */
  protected abstract figure(period: number): number;

  /** The current period's figure so far, without the cost of `rets`. It is NaN while there is none. */
  get current(): number {
    return finite_or_null(this.figure(this.periods - 1)) ?? NaN;
  }

  /** The number of periods so far. */
  protected get periods(): number {
    return this.#log.periods.length;
  }

  /** The value just before a period, and NaN for one before the first. */
  protected before(period: number): number {
    return period < 0 ? NaN : this.#log.starts[period];
  }

  /** A period's last value so far. */
  protected after(period: number): number {
    return period + 1 < this.periods ? this.#log.starts[period + 1] : this.#log.last;
  }

  start(): void {
    const { analyzers, journal } = this.strategy;
    // The parent of a child may read only `current`.
    if (analyzers.getitems().some(([, each]) => each === this))
      requireRoomAhead(journal, journal.periods(this.timeframe, this.compression));
  }

  on_dt_over(): void {
    const log = this.#log;
    log.periods.push(this.dtcmp);
    log.starts.push(log.last);
  }

  next(): void {
    const log = this.#log;
    const { gauge } = this;
    if (Number.isNaN(log.last)) log.starts[log.starts.length - 1] = gauge.start;
    log.last = gauge.now;
  }
}
