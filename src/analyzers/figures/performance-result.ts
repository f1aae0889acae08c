/**
 * The result of `Performance`. Returns, drawdowns and shares are fractions, and deposits are no return.
 * An undefined figure is null.
 */
export interface PerformanceResult {
  /** The time of the first step. */
  start: string | null;
  /** The time of the last step. */
  end: string | null;
  start_value: number;
  end_value: number;
  /** What `add_cash` paid in, less what it paid out. */
  net_deposits: number;
  /** The change in value, less the deposits. */
  net_profit: number;
  /** The time-weighted return of the whole run. */
  total_return: number | null;
  /** The compound return per 365.25 days between the first step and the last. */
  cagr: number | null;
  /** The number of returns behind the ratios. */
  periods: number;
  /** As given, or else as inferred from the data. */
  periods_per_year: number;
  /** The yearly risk-free rate behind the ratios. */
  riskfreerate: number;
  /** The deviation of the returns, annualised. */
  volatility: number | null;
  /** The mean return above the risk-free rate over the deviation, annualised. */
  sharpe: number | null;
  /** The same over the deviation under the risk-free rate alone. */
  sortino: number | null;
  /** The probability that the true Sharpe ratio is above 0, given the number, skew and tails of the returns. */
  probabilistic_sharpe: number | null;
  /** The smallest loss among the worst 1 − `confidence` of periods. A loss is positive. */
  value_at_risk: number | null;
  /** The mean loss of those periods. */
  conditional_value_at_risk: number | null;
  /** The gains above the risk-free rate over the shortfalls under it. */
  omega: number | null;
  /** The skewness of the returns. */
  skew: number | null;
  /** Their excess kurtosis, which is 0 for a normal distribution. */
  kurtosis: number | null;
  /** Their 95th percentile over their 5th, without sign. */
  tail_ratio: number | null;
  /** `cagr` over `max_drawdown`. */
  calmar: number | null;
  /** `total_return` over `max_drawdown`. */
  recovery_factor: number | null;
  /** The deepest fall from a peak, of any step. */
  max_drawdown: number;
  max_drawdown_peak: string | null;
  max_drawdown_trough: string | null;
  /** When that peak was reached again, or null if it has not been. */
  max_drawdown_recovery: string | null;
  /** The calendar days from that peak to the recovery, or to the last step. */
  max_drawdown_days: number;
  /** The mean depth of the falls from a peak. */
  average_drawdown: number;
  /** The root of the mean squared depth under the peak, of every step. */
  ulcer_index: number;
  /** The share of steps that closed with a trade open. */
  exposure: number;
  /** The amount bought and sold per year, over the mean value. */
  turnover: number | null;
  /** The commission of all fills. It includes the interest that closing fills report. */
  fees: number;
  /** All interest taken, on closed and open positions. */
  interest: number;
  /** The dividends received, less those paid on short positions. */
  dividends: number;
  /** The number of closed trades. */
  trades: number;
  /** The share of them with a net profit of 0 or more. */
  win_rate: number | null;
  /** Their net gains over their net losses, or null with no loss. */
  profit_factor: number | null;
  /** Their mean net profit. */
  expectancy: number | null;
  /** The share of capital to risk by Kelly's rule, or null without both a gain and a loss. */
  kelly: number | null;
  /** The highest net profit of a closed trade, as a fraction of the amount entered. */
  best_trade: number | null;
  /** The lowest. */
  worst_trade: number | null;
  /** The mean. */
  average_trade: number | null;
  /** The number of closed long trades. */
  long_trades: number;
  /** The share of them with a net profit of 0 or more. */
  long_win_rate: number | null;
  /** Their net profit. */
  long_profit: number;
  /** The number of closed short trades. */
  short_trades: number;
  /** The share of them with a net profit of 0 or more. */
  short_win_rate: number | null;
  /** Their net profit. */
  short_profit: number;
}
