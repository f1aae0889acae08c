// Lines that build on their own previous value. A gap gives NaN for its bar and is then passed over.
import { type Formula, remembering, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { exactSum } from './exact-sum.js';

/** Moves `alpha` of the way to each new value, from the mean of the first `period`. */
export function smoothed(line: Line, period: number, alpha: number): Line {
  return derive([line], period, shareable(`smoothed ${alpha}`, smoothing(period, alpha)));
}

/** The same with an `alpha` for each bar. It starts when `alphas` does, from the mean of the latest `period`. */
export function adaptivelySmoothed(line: Line, period: number, alphas: Line): Line {
  return derive([line, alphas], 1, smoothing(period, NaN));
}

/** The share of a new value in an exponential average. */
export function exponentialAlpha(period: number): number {
  return 2 / (1 + period);
}

/** `seed` plus every value so far. */
export function runningTotal(line: Line, seed = 0): Line {
  return derive([line], 1, (out, [input]) => {
    const state = { total: seed };
    return remembering(state, (from, to) => {
      for (let i = from; i < to; i++) out[i] = Number.isFinite(input[i]) ? (state.total += input[i]) : NaN;
    });
  });
}

function smoothing(period: number, fixedAlpha: number): Formula {
  return (out, inputs) => {
    const [input, alphas] = [inputs[0], inputs.at(1)];
    const state = { average: NaN };
    return remembering(state, (from, to) => {
      let { average } = state;
      for (let i = from; i < to; i++) {
        const value = input[i];
        const alpha = alphas === undefined ? +fixedAlpha : alphas[i];
        if (!Number.isFinite(value)) out[i] = NaN;
        // The plus tells V8 that `average` stays a number, which it need not box.
        else if (Number.isNaN(average)) out[i] = average = +meanOfLatest(input, i, period);
        else if (Number.isNaN(alpha)) out[i] = NaN;
        // Rounding must not move an average that has caught up with flat prices.
        else out[i] = average = value === average ? average : average * (1 - alpha) + value * alpha;
      }
      state.average = average;
    });
  };
}

/** The mean of the latest `count` values that are not gaps, or NaN if there are too few. */
function meanOfLatest(input: Float64Array, bar: number, count: number): number {
  const values: number[] = [];
  for (let i = bar; i >= 0 && values.length < count; i--)
    if (Number.isFinite(input[i])) values.push(input[i]);
  return values.length < count ? NaN : exactSum(values) / count;
}
