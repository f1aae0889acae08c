// Per period, of the last `period` returns: (mean − risk-free rate) / deviation × √(periods a year).
import { type Moments, rate_per_period, sharpe } from '../statistics/index.js';
import { Rolling, ROLLING_PERIOD } from './figures/rolling.js';
import { RATED_SAMPLING } from './support/sampling.js';

/** The annualised Sharpe ratio in a rolling window, for each period. */
export class RollingSharpe extends Rolling<typeof RollingSharpe> {
  static params = { period: ROLLING_PERIOD, ...RATED_SAMPLING };

  protected ofWindow(returns: Moments, perYear: number): number {
    return sharpe(returns, rate_per_period(this.p.riskfreerate, perYear), perYear);
  }
}
