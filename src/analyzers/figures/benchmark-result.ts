/** The result of `Benchmark`, over the steps from the feed's first bar to its last. Figures are fractions, or null. */
export interface BenchmarkResult {
  /** The name of the feed that is bought and held, or for several "all 3 equally". */
  feed: string;
  /** The time of its first bar in the run. */
  start: string | null;
  /** The time of its last. */
  end: string | null;
  /** The number of returns compared. */
  periods: number;
  /** As given, or else as inferred from the data. */
  periods_per_year: number;
  /** The strategy's return over that time. The next four are as in `Performance`, over that time too. */
  strategy_return: number | null;
  strategy_cagr: number | null;
  strategy_volatility: number | null;
  strategy_sharpe: number | null;
  strategy_max_drawdown: number | null;
  /** The same five of the holding. */
  benchmark_return: number | null;
  /** The strategy's return less the benchmark's. */
  excess_return: number | null;
  benchmark_cagr: number | null;
  benchmark_volatility: number | null;
  benchmark_sharpe: number | null;
  benchmark_max_drawdown: number | null;
  /** The yearly return above the risk-free rate that beta does not account for. */
  alpha: number | null;
  /** The slope of the strategy's returns on the benchmark's. */
  beta: number | null;
  correlation: number | null;
  /** The deviation of the difference in returns, annualised. */
  tracking_error: number | null;
  /** The mean of that difference over its deviation, annualised. */
  information_ratio: number | null;
}
