// sharperatio = mean / deviation of each period's return less the risk-free rate. With `convertrate` the rate is
// compounded down to one period, and `annualize` multiplies by √factor; without, the returns are compounded up to a year.
import { deviation, finiteOrNull, isNoise, mean, sampleDeviation } from '../statistics/sample.js';
import { requirePositiveOrNull, requireRate, requireSwitches } from './support/checks.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { type Explain, Summary } from './support/on-demand.js';
import {
  countDays,
  intervalOf,
  lastSteps,
  periodParams,
  periodsAYear,
  ratePerPeriod,
  returnsAt,
} from './support/periods.js';
import { nothingLeft, tooFewPeriods } from './support/reasons.js';

/** The result of `SharpeRatio`. */
export interface SharpeRatioResult {
  /** Null with fewer than two periods, or with returns that do not vary. */
  sharperatio: number | null;
}

interface Conventions {
  readonly riskfreerate: number;
  readonly convertrate: boolean;
  readonly annualize: boolean;
  readonly stddev_sample: boolean;
}

function sharpeRatio(returns: Float64Array, factor: number, how: Conventions): number | null {
  if (isNoise(deviation(returns))) return null;
  const rate = how.convertrate ? ratePerPeriod(how.riskfreerate, factor) : how.riskfreerate;
  const scaled = how.convertrate ? returns : returns.map((each) => (1 + each) ** factor - 1);
  const ratio = (mean(scaled) - rate) / (how.stddev_sample ? sampleDeviation : deviation)(scaled);
  return finiteOrNull(how.annualize && how.convertrate ? ratio * Math.sqrt(factor) : ratio);
}

/** The Sharpe ratio, by default of yearly returns. */
export class SharpeRatio extends Summary<typeof SharpeRatio, SharpeRatioResult> {
  static params = {
    ...periodParams('Years'),
    riskfreerate: 0.01,
    factor: null as number | null,
    convertrate: true,
    annualize: false,
    stddev_sample: false,
    ...FUND,
  };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #interval = intervalOf(this.p, this.data);

  start(): void {
    requireRate(this.p.riskfreerate);
    requirePositiveOrNull('factor', this.p.factor);
    requireSwitches(this.p, 'convertrate', 'annualize', 'stddev_sample');
  }

  protected summarise(explain: Explain): SharpeRatioResult {
    const { walltime } = this.strategy.journal;
    const returns = returnsAt(lastSteps(walltime, this.#interval), this.#gauge.column(), this.#gauge.start);
    const perDay = (): number => returns.length / countDays(walltime);
    const factor = this.p.factor ?? periodsAYear(this.#interval.timeframe, perDay) ?? 1;
    const sharperatio = sharpeRatio(returns, factor, this.p);
    if (sharperatio === null) explain(this.#whyNull(returns));
    return { sharperatio };
  }

  #whyNull(returns: Float64Array): string {
    const { journal } = this.strategy;
    const subject = 'sharperatio is';
    if (returns.length < 2) return tooFewPeriods(subject, this.#interval.timeframe, returns.length, journal);
    if (isNoise(deviation(returns)))
      return `${subject} null, since the returns do not vary from period to period.`;
    return (
      nothingLeft(subject, journal, this.#gauge.start, this.#gauge.column()) ??
      `${subject} null, since the returns are too large to compound over a year. Set convertrate to true.`
    );
  }
}

/** `SharpeRatio` with `annualize` on. */
export class SharpeRatio_A extends SharpeRatio {
  static params = { ...SharpeRatio.params, annualize: true };
}
