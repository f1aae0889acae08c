// The mean, deviation, signs and extremes of each period's return.
import { finite_or_null, Moments, Outcomes } from '../statistics/index.js';
import { requireSwitches } from './support/checks.js';
import { followReturns } from './support/curve.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { nothingLeft, type Reason } from './support/reasons.js';
import { periodParams, Sampling } from './support/sampling.js';
import { Summary } from './support/summary.js';

/** The result of `PeriodStats`. Returns are fractions, and null if a period starts from nothing. */
export interface PeriodStatsResult {
  average: number | null;
  stddev: number | null;
  /** The number of periods with a gain. */
  positive: number;
  /** The number with a loss. */
  negative: number;
  /** The number with neither. With `zeroispos` they count as positive instead. */
  nochange: number;
  best: number | null;
  worst: number | null;
}

/** Statistics of the returns per period, by default per year. */
export class PeriodStats extends Summary<typeof PeriodStats, PeriodStatsResult> {
  static params = { ...periodParams('Years'), zeroispos: false, ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #periods = new Sampling(this.strategy, this.p).periods;
  readonly #moments = followReturns(this.#gauge, this.#periods, () => new Moments());
  readonly #outcomes = followReturns(this.#gauge, this.#periods, () => new Outcomes());

  start(): void {
    requireSwitches(this.p, 'zeroispos');
  }

  protected summarise(): PeriodStatsResult {
    const { mean, deviation } = this.#moments();
    const { count, positive, negative, best, worst } = this.#outcomes().totals;
    const level = count - positive - negative;
    return {
      average: finite_or_null(mean),
      stddev: finite_or_null(deviation),
      positive: positive + (this.p.zeroispos ? level : 0),
      negative,
      nochange: this.p.zeroispos ? 0 : level,
      best: finite_or_null(best),
      worst: finite_or_null(worst),
    };
  }

  protected reasonFor({ average }: PeriodStatsResult): Reason | undefined {
    return average === null
      ? nothingLeft('average and stddev are', this.strategy.journal, this.#gauge)
      : undefined;
  }
}
