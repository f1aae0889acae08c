// rtot = ln(end / start); ravg = rtot / periods; rnorm = e^(ravg × tann) − 1, where tann is the periods in a year.
import { finiteOrNull } from '../statistics/sample.js';
import type { Interval } from '../time/timeframe.js';
import type { Strategy } from '../components/strategy.js';
import { requirePositiveOrNull } from './support/checks.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { type Explain, Summary } from './support/on-demand.js';
import { countDays, countPeriods, intervalOf, periodParams, periodsAYear } from './support/periods.js';
import { nothingLeft } from './support/reasons.js';

/** The result of `Returns`. Its figures are null if the value starts or ends at or under zero. */
export interface ReturnsResult {
  /** The log return of the whole run. */
  rtot: number | null;
  /** The mean log return per period. */
  ravg: number | null;
  /** The compound return per year, as a fraction. */
  rnorm: number | null;
  /** The same in percent. */
  rnorm100: number | null;
}

export function logReturns(start: number, end: number, periods: number, tann: number): ReturnsResult {
  const rtot = start > 0 && end > 0 ? Math.log(end / start) : NaN;
  const ravg = rtot / periods;
  const rnorm = Math.expm1(ravg * tann);
  return {
    rtot: finiteOrNull(rtot),
    ravg: finiteOrNull(ravg),
    rnorm: finiteOrNull(rnorm),
    rnorm100: finiteOrNull(100 * rnorm),
  };
}

/** The default of `tann`. As in backtrader, the whole run as one period counts as one daily or longer bar. */
export function defaultTann({ journal, data }: Strategy, { timeframe }: Interval, periods: number): number {
  if (timeframe === 'NoTimeFrame' && journal.intraday) return 1;
  const unit = timeframe === 'NoTimeFrame' ? data.timeframe : timeframe;
  return periodsAYear(unit, () => periods / countDays(journal.walltime)) ?? 1;
}

/** The total, mean and annualised log return. */
export class Returns extends Summary<typeof Returns, ReturnsResult> {
  static params = { ...periodParams(null), tann: null as number | null, ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #interval = intervalOf(this.p, this.data);

  start(): void {
    requirePositiveOrNull('tann', this.p.tann);
  }

  protected summarise(explain: Explain): ReturnsResult {
    const { journal } = this.strategy;
    const gauge = this.#gauge;
    const periods = countPeriods(journal.walltime, this.#interval);
    const tann = this.p.tann ?? defaultTann(this.strategy, this.#interval, periods);
    const result = logReturns(gauge.start, gauge.now, periods, tann);
    if (result.rnorm100 === null) {
      explain(
        nothingLeft('its figures are', journal, gauge.start, gauge.column()) ??
          'rnorm is null, since the return is too large to compound over a year. Lower tann, or load more data.',
      );
    }
    return result;
  }
}
