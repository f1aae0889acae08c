// Per calendar year: last value / the previous year's last value − 1. The first starts from the starting value.
import { finite_or_null } from '../statistics/index.js';
import { returnOf } from './support/curve.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { Keyed } from './support/keyed.js';
import type { TimeSeries } from './support/per-period.js';
import { yearOf } from './support/sampling.js';
import { Summary } from './support/summary.js';

/** The return of each calendar year, keyed by the year. */
export class AnnualReturn extends Summary<typeof AnnualReturn, TimeSeries> {
  static params = { ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #years = this.strategy.journal.periods('Years');
  readonly #keyed = new Keyed(
    (year) => String(yearOf(this.#years, year)),
    (year) => finite_or_null(returnOf(this.#gauge, this.#years, year)),
  );

  protected summarise(): TimeSeries {
    return this.#keyed.upTo(this.#years.count);
  }
}
