// The public `statistics`: functions and accumulators of numbers alone.
export { days_between, type PeriodEnds, PeriodsPerYear, years_between } from './calendar.js';
export { Distribution } from './distribution.js';
export { drawdown, Drawdowns, type Fall } from './drawdown.js';
export { Moments } from './moments.js';
export { type Accumulator, decimal_sum, finite_or_null, is_noise } from './numbers.js';
export { Outcomes } from './outcomes.js';
export { Regression } from './regression.js';
export {
  annual_return,
  log_return,
  probabilistic_sharpe,
  rate_per_period,
  sharpe,
  simple_return,
  volatility,
} from './returns.js';
export { Variability } from './variability.js';
