// Per period, of the last `period` returns: deviation × √(periods a year).
import { type Moments, volatility } from '../statistics/index.js';
import { Rolling, ROLLING_PERIOD } from './figures/rolling.js';
import { SAMPLING } from './support/sampling.js';

/** The annualised volatility in a rolling window, for each period. */
export class RollingVolatility extends Rolling<typeof RollingVolatility> {
  static params = { period: ROLLING_PERIOD, ...SAMPLING };

  protected ofWindow(returns: Moments, perYear: number): number {
    return volatility(returns, perYear);
  }
}
