// Per calendar year: last value / the previous year's last value − 1. The first starts from the starting value.
import { finiteOrNull } from '../statistics/sample.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { Summary } from './support/on-demand.js';
import type { TimeSeries } from './support/per-period.js';
import { lastSteps, returnsAt } from './support/periods.js';

/** The return of each calendar year, keyed by the year. */
export class AnnualReturn extends Summary<typeof AnnualReturn, TimeSeries> {
  static params = { ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);

  protected summarise(): TimeSeries {
    const { walltime } = this.strategy.journal;
    const steps = lastSteps(walltime, { timeframe: 'Years', compression: 1 });
    const returns = returnsAt(steps, this.#gauge.column(), this.#gauge.start);
    return Object.fromEntries(
      Array.from(steps, (step, i) => [new Date(walltime[step]).getUTCFullYear(), finiteOrNull(returns[i])]),
    );
  }
}
