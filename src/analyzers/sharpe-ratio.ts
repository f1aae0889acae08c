// sharperatio = mean / deviation of each period's return less the risk-free rate. With `convertrate` the rate is
// compounded down to one period, and `annualize` multiplies by √factor; without, the returns are compounded up to a year.
import { finite_or_null, is_noise, Moments, rate_per_period, sharpe } from '../statistics/index.js';
import { requireRate, requireSwitches, requireYearLength, type YearLength } from './support/checks.js';
import { followReturns, remadeWith } from './support/curve.js';
import { ACCOUNT, accountCurveOf } from './support/gauge.js';
import { note, nothingLeft, noVariation, type Reason, tooFewPeriods } from './support/reasons.js';
import { periodParams, Sampling } from './support/sampling.js';
import { Summary } from './support/summary.js';

/** The result of `SharpeRatio`. */
export interface SharpeRatioResult {
  /** Null with fewer than two periods, or with returns that do not vary. */
  sharperatio: number | null;
}

/** The moments of returns that are each compounded over `factor` periods. */
class Compounded extends Moments {
  constructor(private readonly factor: number) {
    super();
  }

  revise(value: number): void {
    super.revise((1 + value) ** this.factor - 1);
  }
}

/** The Sharpe ratio, by default of yearly returns. */
export class SharpeRatio extends Summary<typeof SharpeRatio, SharpeRatioResult> {
  static params = {
    ...periodParams('Years'),
    riskfreerate: 0.01,
    factor: null as YearLength,
    convertrate: true,
    annualize: false,
    stddev_sample: false,
    ...ACCOUNT,
  };

  readonly #curve = accountCurveOf(this.strategy, this.p);
  readonly #sampling = new Sampling(this.strategy, this.p);
  readonly #returns = followReturns(this.#curve, this.#sampling.periods, () => new Moments());
  readonly #yearly = remadeWith((factor) =>
    followReturns(this.#curve, this.#sampling.periods, () => new Compounded(factor)),
  );

  start(): void {
    requireRate(this.p.riskfreerate);
    requireYearLength('factor', this.p.factor);
    requireSwitches(this.p, 'convertrate', 'annualize', 'stddev_sample');
  }

  protected summarise(): SharpeRatioResult {
    const { riskfreerate, convertrate, annualize, stddev_sample } = this.p;
    if (is_noise(this.#returns().deviation)) return { sharperatio: null };
    const factor = this.#sampling.perYear(this.p.factor);
    const returns = convertrate ? this.#returns() : this.#yearly(factor)();
    const rate = convertrate ? rate_per_period(riskfreerate, factor) : riskfreerate;
    const spread = stddev_sample ? returns.sample_deviation : returns.deviation;
    return {
      sharperatio: finite_or_null(sharpe(returns, rate, annualize && convertrate ? factor : 1, spread)),
    };
  }

  protected reasonFor({ sharperatio }: SharpeRatioResult): Reason | undefined {
    if (sharperatio !== null) return undefined;
    const subject = 'sharperatio is';
    const { count, deviation } = this.#returns();
    if (count < 2) return tooFewPeriods(subject, this.#sampling, count);
    if (is_noise(deviation)) return noVariation(subject);
    return (
      nothingLeft(subject, this.strategy.journal, this.#curve) ??
      note(
        'overflow',
        `${subject} null, since the returns are too large to compound over a year. Set convertrate to true.`,
      )
    );
  }
}

/** `SharpeRatio` with `annualize` on. */
export class SharpeRatio_A extends SharpeRatio {
  static params = { ...SharpeRatio.params, annualize: true };
}
