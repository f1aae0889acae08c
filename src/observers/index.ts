export { Broker, Cash, FundShares, FundValue, Value } from './account.js';
export { BuySell } from './buy-sell.js';
export { DrawDown } from './drawdown.js';
export { Benchmark, LogReturns, TimeReturn } from './returns.js';
export { Trades } from './trades.js';
