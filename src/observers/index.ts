export {
  Broker,
  Broker as CashValue,
  Cash,
  FundShares,
  FundValue,
  FundValue as FundShareValue,
  FundValue as FundVal,
  Value,
} from './account.js';
export { BuySell } from './buy-sell.js';
export { DrawDown, DrawDownLength } from './drawdown.js';
export { Benchmark, LogReturns, LogReturns2, TimeReturn } from './returns.js';
export { DataTrades, Trades } from './trades.js';
