import { type Formula, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { roundingError } from './exact-sum.js';
import { blend } from './pointwise.js';
import { windowSlope } from './window-moments.js';
import { windowMean } from './window-sum.js';

/** Short averages of prices in cents often tie. Added up term by term, they round as backtrader's do. */
const LONGEST_BY_TERMS = 32;

const barNumber: Formula = (out) => (from, to) => {
  for (let i = from; i < to; i++) out[i] = i;
};

/** `scale` × the sum of the latest values times `weights`, oldest first. */
export function weightedSum(line: Line, weights: readonly number[], scale: number): Line {
  const factors = Float64Array.from(weights);
  const formula: Formula =
    (out, [input]) =>
    (from, to) => {
      for (let i = from; i < to; i += 4) weighFour(out, input, factors, scale, i, to - 1);
    };
  return derive([line], factors.length, shareable(`weighted ${scale} ${weights.join()}`, formula));
}

/** Fills four bars from `first` on, but none past `last`. Each addition waits for the one before, so four sums overlap. */
function weighFour(
  out: Float64Array,
  input: Float64Array,
  factors: Float64Array,
  scale: number,
  first: number,
  last: number,
): void {
  const start = first - factors.length + 1;
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  let lost0 = 0;
  let lost1 = 0;
  let lost2 = 0;
  let lost3 = 0;
  let value0 = input[start];
  let value1 = input[Math.min(start + 1, last)];
  let value2 = input[Math.min(start + 2, last)];
  for (let k = 0; k < factors.length; k++) {
    const factor = factors[k];
    const value3 = input[Math.min(start + 3 + k, last)];
    lost0 += roundingError(sum0, factor * value0, (sum0 += factor * value0));
    lost1 += roundingError(sum1, factor * value1, (sum1 += factor * value1));
    lost2 += roundingError(sum2, factor * value2, (sum2 += factor * value2));
    lost3 += roundingError(sum3, factor * value3, (sum3 += factor * value3));
    value0 = value1;
    value1 = value2;
    value2 = value3;
  }
  out[first] = scale * (sum0 + lost0);
  if (first + 1 <= last) out[first + 1] = scale * (sum1 + lost1);
  if (first + 2 <= last) out[first + 2] = scale * (sum2 + lost2);
  if (first + 3 <= last) out[first + 3] = scale * (sum3 + lost3);
}

/** The mean of the last `period` values with weights 1, 2, … `period`. */
export function linearlyWeightedMean(line: Line, period: number): Line {
  if (period <= LONGEST_BY_TERMS) {
    const weights = Array.from({ length: period }, (_, k) => k + 1);
    return weightedSum(line, weights, 2 / (period * (period + 1)));
  }
  // The same mean lies on the window's trend line, (period − 1) / 6 bars after its centre.
  const trend = windowSlope(line, derive([line], 1, barNumber), period);
  return blend([windowMean(line, period), trend], [1, (period - 1) / 6]);
}
