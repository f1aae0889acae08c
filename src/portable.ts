// The part of the public API that needs nothing of Node's.
export * as indicators from './indicators/namespace.js';
export * as ind from './indicators/namespace.js';
export * as observers from './observers/index.js';
export * as analyzers from './analyzers/index.js';
export * as brokers from './broker/brokers.js';
export * as commissions from './broker/commissions.js';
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
export { date2num, num2date } from './time/date-numbers.js';
export { type CalendarOptions, TradingCalendar } from './time/trading-calendar.js';
export { TimeFrame } from './time/timeframe.js';

export type { Bar } from './feeds/bar-rows.js';
export type { DataFeed } from './feeds/data-feed.js';
export type { DateTimeLine } from './feeds/datetime-line.js';
export type { FeedOptions } from './feeds/feed-options.js';
export { Filter } from './feeds/filter.js';
export type { RolloverOptions } from './feeds/joined.js';
export type { ResampleOptions } from './feeds/resample-options.js';

export {
  All,
  And,
  Any,
  Cmp,
  CmpEx,
  DivByZero,
  DivZeroByZero,
  If,
  Max,
  Min,
  Or,
  Sum,
} from './indicators/logic.js';
export { Indicator, type PlotInfo } from './indicators/indicator.js';
export type { IndicatorInput } from './indicators/input.js';

export type { Position } from './broker/position.js';
export type { AccountOptions } from './broker/account-options.js';
export type { InstrumentOptions } from './broker/instrument-options.js';
export type { Instrument } from './broker/instrument.js';
export type { Costs } from './broker/ledger.js';
export type { PendingOrder } from './broker/pending.js';
export type { Broker } from './broker/broker.js';
export { CommInfoBase, CommissionInfo, type CommissionParams } from './broker/commission.js';
export type { OrderOptions } from './broker/order-options.js';
export type { OrderStatus } from './broker/order-status.js';
export { type ExecType, Order, type OrderInfo } from './broker/order.js';
export type { Filler, FillModel, PriceBar, Slippage, SlippageOptions } from './broker/models.js';
export type { Fill } from './broker/fill.js';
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
  SIGNAL_LONG_ANY,
  SIGNAL_LONG_INV,
  SIGNAL_LONGEXIT,
  SIGNAL_LONGEXIT_ANY,
  SIGNAL_LONGEXIT_INV,
  SIGNAL_SHORT,
  SIGNAL_SHORT_ANY,
  SIGNAL_SHORT_INV,
  SIGNAL_SHORTEXIT,
  SIGNAL_SHORTEXIT_ANY,
  SIGNAL_SHORTEXIT_INV,
  SIGNAL_LONGSHORT,
  type SignalKind,
} from './components/signals.js';
export { SignalStrategy } from './components/signal-strategy.js';
export { Sizer } from './components/sizer.js';
export { Strategy, type StrategyClass } from './components/strategy.js';
export { TimeFrameAnalyzerBase } from './components/timeframe-analyzer.js';
export { type Timer, timer, type TimerOptions } from './components/timer.js';
export type { TargetOptions, Weights } from './broker/trader.js';
export { Writer } from './components/writer.js';

export * from './analyzers/exports.js';
export * from './report/exports.js';
