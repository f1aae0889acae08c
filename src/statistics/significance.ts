import { Moments } from './moments.js';
import { type SharpeEstimate, sharpeVariance } from './returns.js';

/** The normal distribution's 95th percentile. */
const Z_95 = 1.645;

/** mean / deviation × √count. */
export function tStatistic(values: ArrayLike<number>): number {
  const { mean, sample_deviation, count } = new Moments(values);
  return (mean / sample_deviation) * Math.sqrt(count);
}

/**
 * The periods that it takes to tell a Sharpe ratio s from 0 at 95 % (Bailey and López de Prado):
 * 1 + (1 − skew × s + (kurtosis − 1) / 4 × s²) × (1.645 / s)². For a ratio at or under 0 it is NaN.
 */
export function minimumTrackRecord(estimate: SharpeEstimate): number {
  return estimate.sharpe > 0 ? 1 + sharpeVariance(estimate) * (Z_95 / estimate.sharpe) ** 2 : NaN;
}
