import { extensions } from './engine/extensions.js';
import * as indicators from './indicators/index.js';
import { builtInIndicators } from './indicators/registry.js';
import * as observers from './observers/index.js';
import { plot } from './report/plot.js';

for (const Class of Object.values(indicators)) builtInIndicators.add(Class);
extensions.standardObservers = [observers.Broker, observers.BuySell, observers.Trades];
extensions.plot = plot;

export { indicators, indicators as ind, observers };
export * as analyzers from './analyzers/index.js';
export * as feeds from './feeds/index.js';
export * as fillers from './broker/fillers.js';
export * as filters from './feeds/filters/index.js';
export * as sizers from './sizers/index.js';
export * as strategies from './strategies/index.js';

export { BacktestError, HookError } from './core/errors.js';
export type { Line, Operand } from './core/line.js';
export type { OutputLine } from './core/output-line.js';
export type { DurationInput, TimeInput } from './core/time-input.js';
export { TimeFrame } from './core/timeframe.js';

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

export type { Position } from './broker/account.js';
export type { Broker } from './broker/broker.js';
export { CommInfoBase, CommissionInfo, type CommissionParams } from './broker/commission.js';
export type { OrderOptions } from './broker/order-options.js';
export type { OrderStatus } from './broker/order-status.js';
export { type ExecType, Order } from './broker/order.js';
export type { Filler, FillModel, PriceBar, Slippage, SlippageOptions } from './broker/rules.js';
export type { Fill } from './broker/trade-book.js';
export { Trade } from './broker/trade.js';

export { Analyzer, type AnalyzerClass } from './engine/analyzer.js';
export type { BracketOptions } from './engine/bracket.js';
export { Cerebro } from './engine/cerebro.js';
export type { Journal } from './engine/journal.js';
export { Observer } from './engine/observer.js';
export type { CerebroParams } from './engine/plan.js';
export type { OptReturn } from './engine/results.js';
export {
  SIGNAL_LONG,
  SIGNAL_LONGEXIT,
  SIGNAL_LONGSHORT,
  SIGNAL_SHORT,
  SIGNAL_SHORTEXIT,
  type SignalKind,
} from './engine/signals.js';
export { Sizer } from './engine/sizer.js';
export { Strategy, type StrategyClass } from './engine/strategy.js';
export { TimeFrameAnalyzerBase } from './engine/timeframe-analyzer.js';
export { type Timer, timer, type TimerOptions } from './engine/timer.js';
export type { TargetOptions } from './engine/trader.js';
export { Writer } from './engine/writer.js';

export { WriterFile } from './report/writer-file.js';

export { optimize } from './optimize/optimize.js';
export type { OptimizeOptions } from './optimize/options.js';
export type { OptimizeResult, OptimizeRun } from './optimize/result.js';
