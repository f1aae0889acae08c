// With r the strategy's returns, b those of buy-and-hold, f the risk-free rate and N the periods a year:
// beta = cov(r, b) / var(b); alpha = N × (mean(r) − f − beta × (mean(b) − f));
// tracking_error = √N × deviation(r − b); information_ratio = N × mean(r − b) / tracking_error.
import { BenchmarkFigures, type BenchmarkResult, holdingOf } from './figures/benchmark.js';
import { SOURCE } from './support/gauge.js';
import type { Reason } from './support/reasons.js';
import { RATED_SAMPLING } from './support/sampling.js';
import { Summary } from './support/summary.js';

/** The strategy against buying and holding a feed, by default the first. The feed need not be in the run. */
export class Benchmark extends Summary<typeof Benchmark, BenchmarkResult> {
  static params = { data: SOURCE.data, ...RATED_SAMPLING };

  readonly #figures = new BenchmarkFigures(this.strategy, holdingOf(this.strategy, this.p.data), this.p);

  protected summarise(): BenchmarkResult {
    return this.#figures.soFar(false);
  }

  protected reasonFor(result: BenchmarkResult): Reason | undefined {
    return this.#figures.explain(result);
  }

  protected finalise(result: BenchmarkResult): void {
    Object.assign(result, this.#figures.soFar(true));
  }
}
