// Statistics of a whole list at once. What is undefined, such as the mean of nothing, is NaN.
import { Moments } from './moments.js';
import { type SharpeEstimate, sharpeEstimateOf } from './returns.js';

type Sample = ArrayLike<number>;

export function mean(values: Sample): number {
  return new Moments(values).mean;
}

/** The population covariance of two samples of equal length: mean((a − mean(a)) × (b − mean(b))). */
export function covariance(a: Sample, b: Sample): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - meanA) * (b[i] - meanB);
  return sum / a.length;
}

/** The population standard deviation. */
export function deviation(values: Sample): number {
  return new Moments(values).deviation;
}

/** The standard deviation with Bessel's correction. */
export function sampleDeviation(values: Sample): number {
  return new Moments(values).sample_deviation;
}

/** The estimate from returns and the risk-free rate of one period. Constant returns have a Sharpe ratio of NaN. */
export function estimateSharpe(returns: Sample, rate = 0): SharpeEstimate {
  return sharpeEstimateOf(new Moments(returns), rate);
}

/** The most frequent value. A tie goes to the first, and no values give 0. */
export function commonest(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
