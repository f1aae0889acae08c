export { AnnualReturn } from './annual-return.js';
export { Calmar } from './calmar.js';
export { DrawDown, type DrawDownResult } from './drawdown.js';
export { GrossLeverage, GrossLeverage as Leverage } from './gross-leverage.js';
export { LogReturnsRolling } from './log-returns-rolling.js';
export { PeriodStats, type PeriodStatsResult } from './period-stats.js';
export { PositionsValue, PositionsValue as Positions, type PositionsValueResult } from './positions-value.js';
export { PyFolio, type PyFolioResult, type PyFolioTable } from './pyfolio.js';
export { Returns, type ReturnsResult } from './returns.js';
export {
  SharpeRatio,
  SharpeRatio_A,
  SharpeRatio_A as SharpeRatio_Annual,
  type SharpeRatioResult,
} from './sharpe-ratio.js';
export { SQN, type SQNResult } from './sqn.js';
export type { TimeSeries } from './support/per-period.js';
export { TimeDrawDown, type TimeDrawDownResult } from './time-drawdown.js';
export { TimeReturn } from './time-return.js';
export { TotalValue } from './total-value.js';
export { TradeAnalyzer, type TradeAnalyzerResult } from './trade-analyzer.js';
export { type Transaction, Transactions, type TransactionsResult } from './transactions.js';
export { VWR as VariabilityWeightedReturn, VWR, type VWRResult } from './vwr.js';

export { Benchmark } from './benchmark.js';
export { DrawDownTable, type DrawDownTableResult } from './drawdown-table.js';
export type { BenchmarkResult } from './figures/benchmark.js';
export type { DrawDownRow } from './figures/drawdowns.js';
export type { PerformanceResult } from './figures/performance-result.js';
export type { TradeListResult, TradeRow } from './figures/trade-list.js';
export { Performance } from './performance.js';
export { RollingSharpe } from './rolling-sharpe.js';
export { RollingVolatility } from './rolling-volatility.js';
export { TradeList } from './trade-list.js';
