// Each formula between values, returns and yearly figures. What is undefined is NaN.
import type { Moments } from './moments.js';
import { normalCdf } from './normal.js';
import { is_noise } from './numbers.js';

/** to / from, and exactly 1 where the two differ only by rounding. */
function ratio(from: number, to: number): number {
  const growth = to / from;
  return is_noise(Math.abs(growth - 1)) ? 1 : growth;
}

/** to / from − 1, and 0 where the two differ only by rounding. */
export function simple_return(from: number, to: number): number {
  return ratio(from, to) - 1;
}

/** ln(to / from), and 0 where the two differ only by rounding. */
export function log_return(from: number, to: number): number {
  return Math.log(ratio(from, to));
}

/** The compound return per year: (to / from)^(1 / years) − 1. */
export function annual_return(from: number, to: number, years: number): number {
  return from > 0 && to >= 0 && years > 0 ? ratio(from, to) ** (1 / years) - 1 : NaN;
}

/** The rate for one period that compounds to a yearly one: (1 + yearly)^(1 / periods a year) − 1. */
export function rate_per_period(yearly: number, periods_per_year: number): number {
  return Math.expm1(Math.log1p(yearly) / periods_per_year);
}

/** deviation × √(periods a year). */
export function volatility(returns: Moments, periods_per_year = 1): number {
  if (returns.count < 2) return NaN;
  const { deviation } = returns;
  return is_noise(deviation) ? 0 : deviation * Math.sqrt(periods_per_year);
}

/**
 * (mean − rate) / spread × √(periods a year), with the rate of one period. The spread is the deviation by default;
 * with the downside deviation this is the Sortino ratio. It is NaN if there is no spread.
 */
export function sharpe(returns: Moments, rate = 0, periods_per_year = 1, spread = returns.deviation): number {
  return is_noise(spread) ? NaN : ((returns.mean - rate) / spread) * Math.sqrt(periods_per_year);
}

/** A Sharpe ratio per period, not annualised, with the number and shape of the returns behind it. */
export interface SharpeEstimate {
  readonly sharpe: number;
  readonly count: number;
  readonly skew: number;
  /** 3 for normal returns. */
  readonly kurtosis: number;
}

export function sharpeEstimateOf(returns: Moments, rate: number): SharpeEstimate {
  const { count, skew, excess_kurtosis } = returns;
  return { sharpe: sharpe(returns, rate), count, skew, kurtosis: excess_kurtosis + 3 };
}

/**
 * The probability that the true Sharpe ratio is above `threshold`, both per period (Bailey and López de Prado):
 * Φ((sharpe − threshold) × √(count − 1) / √(1 − skew × sharpe + (kurtosis − 1) / 4 × sharpe²)).
 */
export function probabilisticSharpe(estimate: SharpeEstimate, threshold = 0): number {
  const { sharpe, count } = estimate;
  return normalCdf(((sharpe - threshold) * Math.sqrt(count - 1)) / Math.sqrt(sharpeVariance(estimate)));
}

/** The variance of an estimated Sharpe ratio, times its count less one. */
export function sharpeVariance({ sharpe, skew, kurtosis }: SharpeEstimate): number {
  return 1 - skew * sharpe + ((kurtosis - 1) / 4) * sharpe * sharpe;
}

/** The probability that the true Sharpe ratio is above 0, given the number, skew and tails of the returns. */
export function probabilistic_sharpe(returns: Moments, rate = 0): number {
  return probabilisticSharpe(sharpeEstimateOf(returns, rate));
}
