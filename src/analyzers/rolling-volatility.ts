// Per period, of the last `period` returns: deviation × √(periods a year).
import { ROLLING_PERIOD, RollingFigure } from './figures/rolling.js';
import { annualDeviation, SAMPLING } from './figures/sampling.js';
import { type Explain, Summary } from './support/on-demand.js';
import type { TimeSeries } from './support/per-period.js';

/** The annualised volatility in a rolling window, for each period. */
export class RollingVolatility extends Summary<typeof RollingVolatility, TimeSeries> {
  static params = { period: ROLLING_PERIOD, ...SAMPLING };

  readonly #figure = new RollingFigure(this.strategy, this.p, annualDeviation);

  protected summarise(explain: Explain): TimeSeries {
    return this.#figure.soFar(explain);
  }
}
