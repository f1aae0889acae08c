// Return, risk and trading figures of the time-weighted equity curve. figures/performance-result.ts defines each.
import type { PerformanceResult } from './figures/performance-result.js';
import { PERFORMANCE_PARAMS, PerformanceFigures } from './figures/performance.js';
import type { Reason } from './support/reasons.js';
import { Summary } from './support/summary.js';

/** The headline figures of a run, in one flat result. */
export class Performance extends Summary<typeof Performance, PerformanceResult> {
  static params = { ...PERFORMANCE_PARAMS };

  readonly #figures = new PerformanceFigures(this.strategy, this.p);

  protected summarise(): PerformanceResult {
    return this.#figures.soFar();
  }

  protected reasonFor(result: PerformanceResult): Reason | undefined {
    return this.#figures.explain(result);
  }
}
