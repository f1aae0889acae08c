// With r the strategy's returns, b those of buy-and-hold, f the risk-free rate and N the periods a year:
// beta = cov(r, b) / var(b); alpha = N × (mean(r) − f − beta × (mean(b) − f));
// tracking_error = √N × deviation(r − b); information_ratio = N × mean(r − b) / tracking_error.
import { benchmarkFeedOf } from './figures/benchmark-prices.js';
import { benchmarkOf, type BenchmarkResult } from './figures/benchmark.js';
import { checkSampling, RATED_SAMPLING } from './figures/sampling.js';
import { SOURCE } from './support/gauge.js';
import { type Explain, Summary } from './support/on-demand.js';

/** The strategy against buying and holding a feed, by default the first. The feed need not be in the run. */
export class Benchmark extends Summary<typeof Benchmark, BenchmarkResult> {
  static params = { data: SOURCE.data, ...RATED_SAMPLING };

  readonly #feed = benchmarkFeedOf(this.strategy, this.p.data);

  start(): void {
    checkSampling(this.strategy, this.p);
  }

  protected summarise(explain: Explain): BenchmarkResult {
    return benchmarkOf(this.strategy, this.#feed, this.p, explain);
  }
}
