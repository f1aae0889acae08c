import { type Formula, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { roundingError } from './exact-sum.js';
import { inPairs } from './in-pairs.js';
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
  const period = factors.length;
  const formula: Formula = (out, [input]) =>
    inPairs({ name: 'weigh', period, factor: scale, weights: factors }, out, input, (from, to) => {
      for (let i = from; i < to; i++) {
        let sum = 0;
        let lost = 0;
        for (let k = 0; k < period; k++) {
          const term = factors[k] * input[i - period + 1 + k];
          lost += roundingError(sum, term, (sum += term));
        }
        out[i] = scale * (sum + lost);
      }
    });
  return derive([line], period, shareable(`weighted ${scale} ${weights.join()}`, formula));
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
