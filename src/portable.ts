// The part of the public API that needs nothing of Node's.
export * as indicators from './indicators/index.js';
export * as ind from './indicators/index.js';
export * as observers from './observers/index.js';
export * as analyzers from './analyzers/index.js';
export * as feeds from './feeds/index.js';
export * as fillers from './broker/fillers.js';
export * as filters from './feeds/filters/index.js';
export * as sizers from './sizers/index.js';
export * as strategies from './strategies/index.js';

export { BacktestError, HookError } from './base/errors.js';
export type { Notice } from './base/notices.js';
export type { RuleSet } from './base/rules.js';
export type { Line, Operand } from './lines/line.js';
export type { OutputLine } from './lines/output-line.js';
export type { DurationInput, TimeInput } from './time/time-input.js';
export { TimeFrame } from './time/timeframe.js';

export type { Bar } from './feeds/bar-rows.js';
export type { DataFeed } from './feeds/data-feed.js';
export type { DateTimeLine } from './feeds/datetime-line.js';
export type { FeedOptions } from './feeds/feed-options.js';
export { Filter } from './feeds/filter.js';
export type { RolloverOptions } from './feeds/joined.js';
export type { ResampleOptions } from './feeds/reshaped.js';

export { And, If, Max, Min, Or } from './indicators/logic.js';
export { Indicator, type PlotInfo } from './indicators/indicator.js';
export type { IndicatorInput } from './indicators/input.js';

export type { Position } from './broker/position.js';
export type { Broker } from './broker/broker.js';
export { CommInfoBase, CommissionInfo, type CommissionParams } from './broker/commission.js';
export type { OrderOptions } from './broker/order-options.js';
export type { OrderStatus } from './broker/order-status.js';
export { type ExecType, Order } from './broker/order.js';
export type { Filler, FillModel, PriceBar, Slippage, SlippageOptions } from './broker/models.js';
export type { Fill } from './broker/trade-book.js';
export { Trade } from './broker/trade.js';

export { Analyzer, type AnalyzerClass } from './components/analyzer.js';
export type { BracketOptions } from './broker/bracket.js';
export { Cerebro } from './cerebro/cerebro.js';
export type { Journal } from './components/journal.js';
export type { Periods } from './components/periods.js';
export { Observer } from './components/observer.js';
export type { CerebroParams } from './engine/plan.js';
export type { OptReturn } from './cerebro/results.js';
export {
  SIGNAL_LONG,
  SIGNAL_LONGEXIT,
  SIGNAL_LONGSHORT,
  SIGNAL_SHORT,
  SIGNAL_SHORTEXIT,
  type SignalKind,
} from './engine/signals.js';
export { Sizer } from './components/sizer.js';
export { Strategy, type StrategyClass } from './components/strategy.js';
export { TimeFrameAnalyzerBase } from './components/timeframe-analyzer.js';
export { type Timer, timer, type TimerOptions } from './components/timer.js';
export type { TargetOptions } from './broker/trader.js';
export { Writer } from './components/writer.js';

export * from './analyzers/exports.js';
export * from './report/exports.js';
