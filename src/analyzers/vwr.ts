// vwr = rnorm100 × (1 − (s / sdev_max)^tau). s is the sample deviation of end / (start × e^(ravg × n)) − 1 over the
// spans n = 1, 2, … between the starting value, each period's first step and the last step.
import { finite_or_null, simple_return, Variability } from '../statistics/index.js';
import { checks } from './exports.js';
import { logReturns } from './returns.js';
import { requireYearLength, type YearLength } from './support/checks.js';
import { remadeWith } from './support/curve.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { note, nothingLeft, type Reason } from './support/reasons.js';
import { periodParams, Sampling } from './support/sampling.js';
import { Summary } from './support/summary.js';

/** The result of `VWR`. */
export interface VWRResult {
  /** In percent a year. Null on a single step, or if the value starts or ends at or under zero. */
  vwr: number | null;
}

/** The variability-weighted return: the annual return, marked down for an uneven path. */
export class VWR extends Summary<typeof VWR, VWRResult> {
  static params = { ...periodParams(null), tann: null as YearLength, tau: 0.2, sdev_max: 2, ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #sampling = new Sampling(this.strategy, this.p);
  readonly #spansFrom = remadeWith(() => new Variability());
  #reads = 0;

  start(): void {
    requireYearLength('tann', this.p.tann);
    checks.positive('tau', this.p.tau);
    checks.positive('sdev_max', this.p.sdev_max);
  }

  protected summarise(): VWRResult {
    return { vwr: this.#figure(this.#reads++ === 0 ? 'exact' : 'estimate') };
  }

  protected reasonFor({ vwr }: VWRResult): Reason | undefined {
    if (vwr !== null) return undefined;
    return (
      nothingLeft('vwr is', this.strategy.journal, this.#gauge) ??
      note('few-periods', 'vwr is null, since the run is too short to annualise. Load more data.')
    );
  }

  protected finalise(result: VWRResult): void {
    if (this.#reads > 1) result.vwr = this.#figure('exact');
  }

  #figure(how: 'exact' | 'estimate'): number | null {
    const { start, values } = this.#gauge;
    const { periods } = this.#sampling;
    const spans = this.#spansFrom(start);
    const growth = (period: number, step: number): number =>
      1 + simple_return(period > 0 ? values[periods.first(period - 1)] : start, values[step]);
    while (spans.count < periods.count) spans.add(growth(spans.count, periods.first(spans.count)));
    const last = values.length - 1;
    const rest = periods.first(periods.count - 1) < last ? growth(periods.count, last) : undefined;
    const { ravg, rnorm100 } = logReturns(this.strategy, this.#gauge, this.#sampling, this.p.tann);
    const spread = spans[how](ravg ?? NaN, rest);
    return finite_or_null((rnorm100 ?? NaN) * (1 - (spread / this.p.sdev_max) ** this.p.tau));
  }
}
