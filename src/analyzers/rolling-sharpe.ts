// Per period, of the last `period` returns: (mean − risk-free rate) / deviation × √(periods a year).
import { ROLLING_PERIOD, RollingFigure } from './figures/rolling.js';
import { annualRatio, RATED_SAMPLING } from './figures/sampling.js';
import { type Explain, Summary } from './support/on-demand.js';
import type { TimeSeries } from './support/per-period.js';

/** The annualised Sharpe ratio in a rolling window, for each period. */
export class RollingSharpe extends Summary<typeof RollingSharpe, TimeSeries> {
  static params = { period: ROLLING_PERIOD, ...RATED_SAMPLING };

  readonly #figure = new RollingFigure(this.strategy, this.p, annualRatio);

  protected summarise(explain: Explain): TimeSeries {
    return this.#figure.soFar(explain);
  }
}
