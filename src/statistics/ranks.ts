import { firstAtLeast } from '../base/search.js';
import { covariance, deviation } from './sample.js';

/** Each value's place in rising order, from 1. Equal values share the mean of their places. */
export function ranks(values: Float64Array): Float64Array {
  const sorted = values.slice().sort();
  const shared = new Float64Array(sorted.length);
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (sorted[to] === sorted[from]) to++;
    shared[from] = (from + 1 + to) / 2;
  }
  return values.map((value) => shared[firstAtLeast(sorted, value)]);
}

/** Spearman's ρ, the correlation of ranks, over the `count` pairs that are finite. With a constant side it is NaN. */
export function spearman(a: ArrayLike<number>, b: ArrayLike<number>): { rho: number; count: number } {
  const [x, y] = [new Float64Array(a.length), new Float64Array(a.length)];
  let [count, varies] = [0, false];
  for (let i = 0; i < a.length; i++) {
    if (!Number.isFinite(a[i]) || !Number.isFinite(b[i])) continue;
    x[count] = a[i];
    y[count++] = b[i];
    varies ||= a[i] !== x[0];
  }
  if (!varies) return { rho: NaN, count };
  const [p, q] = [ranks(x.subarray(0, count)), ranks(y.subarray(0, count))];
  return { rho: covariance(p, q) / (deviation(p) * deviation(q)), count };
}
