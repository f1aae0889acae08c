// rtot = ln(end / start); ravg = rtot / periods; rnorm = e^(ravg × tann) − 1, where tann is the periods in a year.
import type { Strategy } from '../components/strategy.js';
import { finite_or_null, log_return } from '../statistics/index.js';
import { requireYearLength, type YearLength } from './support/checks.js';
import { type Curve, endOf } from './support/curve.js';
import { ACCOUNT, accountCurveOf } from './support/gauge.js';
import { note, nothingLeft, type Reason } from './support/reasons.js';
import { periodParams, Sampling } from './support/sampling.js';
import { Summary } from './support/summary.js';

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

/** The log returns of a curve. */
export function logReturns(
  strategy: Strategy,
  curve: Curve,
  sampling: Sampling,
  tann: YearLength,
): ReturnsResult {
  const [start, end] = [curve.start, endOf(curve)];
  const rtot = start > 0 && end > 0 ? log_return(start, end) : NaN;
  const ravg = rtot / sampling.periods.count;
  // As in backtrader, the whole run as one period counts as one daily or longer bar.
  const asOneBar = tann === null && sampling.timeframe === 'NoTimeFrame' && !strategy.journal.intraday;
  const rnorm = Math.expm1(
    ravg * (asOneBar ? new Sampling(strategy, periodParams(null)) : sampling).perYear(tann),
  );
  return {
    rtot: finite_or_null(rtot),
    ravg: finite_or_null(ravg),
    rnorm: finite_or_null(rnorm),
    rnorm100: finite_or_null(100 * rnorm),
  };
}

/** The total, mean and annualised log return. */
export class Returns extends Summary<typeof Returns, ReturnsResult> {
  static params = { ...periodParams(null), tann: null as YearLength, ...ACCOUNT };

  readonly #curve = accountCurveOf(this.strategy, this.p);
  readonly #sampling = new Sampling(this.strategy, this.p);

  start(): void {
    requireYearLength('tann', this.p.tann);
  }

  protected summarise(): ReturnsResult {
    return logReturns(this.strategy, this.#curve, this.#sampling, this.p.tann);
  }

  protected reasonFor({ rnorm100 }: ReturnsResult): Reason | undefined {
    if (rnorm100 !== null) return undefined;
    return (
      nothingLeft('its figures are', this.strategy.journal, this.#curve) ??
      note(
        'overflow',
        'rnorm is null, since the return is too large to compound over a year. Lower tann, or load more data.',
      )
    );
  }
}
