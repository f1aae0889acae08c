// Return, risk and trading figures of the time-weighted equity curve. figures/performance-result.ts defines each.
import type { PerformanceResult } from './figures/performance-result.js';
import { PERFORMANCE_PARAMS, performanceOf, requireConfidence } from './figures/performance.js';
import { checkSampling } from './figures/sampling.js';
import { type Explain, Summary } from './support/on-demand.js';

/** The headline figures of a run, in one flat result. */
export class Performance extends Summary<typeof Performance, PerformanceResult> {
  static params = { ...PERFORMANCE_PARAMS };

  start(): void {
    checkSampling(this.strategy, this.p);
    requireConfidence(this.p.confidence);
  }

  protected summarise(explain: Explain): PerformanceResult {
    return performanceOf(this.strategy, this.p, explain);
  }
}
