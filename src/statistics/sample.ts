// Descriptive statistics. What is undefined, such as the mean of nothing, is NaN.
import { normalCdf } from './normal.js';

type Sample = ArrayLike<number>;

/** A spread this small beside the size of the numbers is what rounding leaves of equal ones. */
const NOISE = 1e-13;

/** A figure as a result holds it: null in place of NaN or an infinity, and 0 in place of −0. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export function mean(values: Sample): number {
  // Summing distances from the first value keeps the mean of equal values exact.
  const first = values[0];
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - first;
  return first + sum / values.length;
}

/** The population covariance of two samples of equal length. */
export function covariance(a: Sample, b: Sample): number {
  const meanA = mean(a);
  const meanB = a === b ? meanA : mean(b);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - meanA) * (b[i] - meanB);
  return sum / a.length;
}

/** The population standard deviation. */
export function deviation(values: Sample): number {
  return Math.sqrt(covariance(values, values));
}

/** The standard deviation with Bessel's correction. */
export function sampleDeviation(values: Sample): number {
  return deviation(values) * Math.sqrt(values.length / (values.length - 1));
}

/** The root of the mean squared shortfall under `target`, over all values. */
export function downsideDeviation(values: Sample, target: number): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < target) sum += (target - values[i]) ** 2;
  return Math.sqrt(sum / values.length);
}

/** Whether a deviation is only the rounding of numbers of about `scale`. Returns come from ratios near 1. */
export function isNoise(spread: number, scale = 1): boolean {
  return spread <= NOISE * Math.abs(scale);
}

/** The population skewness. */
export function skew(values: Sample): number {
  return standardMoment(values, 3);
}

/** The population kurtosis, which is 3 for a normal distribution. */
export function kurtosis(values: Sample): number {
  return standardMoment(values, 4);
}

function standardMoment(values: Sample, power: 3 | 4): number {
  const [centre, spread] = [mean(values), deviation(values)];
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - centre) / spread;
    sum += z * z * z * (power === 4 ? z : 1);
  }
  return sum / values.length;
}

/** A Sharpe ratio per period, not annualised, with the number and shape of the returns behind it. */
export interface SharpeEstimate {
  readonly sharpe: number;
  readonly count: number;
  readonly skew: number;
  /** 3 for normal returns. */
  readonly kurtosis: number;
}

/** The estimate from returns and the risk-free rate of one period. Constant returns have a Sharpe ratio of NaN. */
export function estimateSharpe(returns: Sample, rate = 0): SharpeEstimate {
  const spread = deviation(returns);
  return {
    sharpe: isNoise(spread) ? NaN : (mean(returns) - rate) / spread,
    count: returns.length,
    skew: skew(returns),
    kurtosis: kurtosis(returns),
  };
}

/**
 * The probability that the true Sharpe ratio is above `threshold`, both per period (Bailey and López de Prado):
 * Φ((sharpe − threshold) × √(count − 1) / √(1 − skew × sharpe + (kurtosis − 1) / 4 × sharpe²)).
 */
export function probabilisticSharpe(estimate: SharpeEstimate, threshold = 0): number {
  const { sharpe, count } = estimate;
  const variance = 1 - estimate.skew * sharpe + ((estimate.kurtosis - 1) / 4) * sharpe * sharpe;
  return normalCdf(((sharpe - threshold) * Math.sqrt(count - 1)) / Math.sqrt(variance));
}

/** The `count` lowest values, in no order but with the highest of them last. It takes linear time. */
export function lowest(values: Sample, count: number): Float64Array {
  const pool = new Float64Array(values);
  const wanted = count - 1;
  for (let left = 0, right = pool.length - 1; left < right;) {
    const pivot = pool[wanted];
    let [i, j] = [left, right];
    while (i <= j) {
      while (pool[i] < pivot) i++;
      while (pool[j] > pivot) j--;
      if (i > j) break;
      const held = pool[i];
      pool[i++] = pool[j];
      pool[j--] = held;
    }
    if (j < wanted) left = i;
    if (wanted < i) right = j;
  }
  return pool.subarray(0, count);
}

/** The most frequent value. A tie goes to the first, and no values give 0. */
export function commonest(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
