// The mean, deviation, signs and extremes of each period's return.
import { deviation, finiteOrNull, mean } from '../statistics/sample.js';
import { requireSwitches } from './support/checks.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { type Explain, Summary } from './support/on-demand.js';
import { intervalOf, lastSteps, periodParams, returnsAt } from './support/periods.js';
import { nothingLeft } from './support/reasons.js';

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

function periodStats(returns: Float64Array, zeroispos: boolean): PeriodStatsResult {
  const count = (sign: number): number => returns.filter((each) => Math.sign(each) === sign).length;
  return {
    average: finiteOrNull(mean(returns)),
    stddev: finiteOrNull(deviation(returns)),
    positive: count(1) + (zeroispos ? count(0) : 0),
    negative: count(-1),
    nochange: zeroispos ? 0 : count(0),
    best: finiteOrNull(returns.reduce((a, b) => Math.max(a, b), -Infinity)),
    worst: finiteOrNull(returns.reduce((a, b) => Math.min(a, b), Infinity)),
  };
}

/** Statistics of the returns per period, by default per year. */
export class PeriodStats extends Summary<typeof PeriodStats, PeriodStatsResult> {
  static params = { ...periodParams('Years'), zeroispos: false, ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #interval = intervalOf(this.p, this.data);

  start(): void {
    requireSwitches(this.p, 'zeroispos');
  }

  protected summarise(explain: Explain): PeriodStatsResult {
    const { journal } = this.strategy;
    const [start, values] = [this.#gauge.start, this.#gauge.column()];
    const result = periodStats(
      returnsAt(lastSteps(journal.walltime, this.#interval), values, start),
      this.p.zeroispos,
    );
    const reason = result.average === null && nothingLeft('average and stddev are', journal, start, values);
    if (reason) explain(reason);
    return result;
  }
}
