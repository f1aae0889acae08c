import { remembering } from '../../core/kernel.js';
import { derive, type Line } from '../../core/line.js';
import { exactSum, roundingError } from './exact-sum.js';
import { firstClearBar } from './gaps.js';

/** The correctly rounded sum of the last `period` values, over `divisor`. */
export function windowSum(line: Line, period: number, divisor = 1): Line {
  return derive([line], period, (out, [input]) => {
    // high + low is the window's exact sum. When two numbers cannot hold it, it is added up afresh.
    const state = { high: NaN, low: NaN, clearFrom: 0 };
    return remembering(state, (from, to) => {
      let { high, low } = state;
      for (let i = from; i < to; i++) {
        const leaving = i < period ? NaN : -input[i - period];
        const change = input[i] + leaving;
        const nextHigh = high + change;
        const lostInChange = roundingError(input[i], leaving, change);
        const lostInHigh = roundingError(high, change, nextHigh);
        const lost = lostInChange + lostInHigh;
        const nextLow = low + lost;
        if (isExact(lostInChange, lostInHigh, lost) && isExact(low, lost, nextLow)) {
          high = nextHigh;
          low = nextLow;
          out[i] = (high + low) / divisor;
        } else {
          restart(state, input, i, period);
          ({ high, low } = state);
          out[i] = high / divisor;
        }
      }
      state.high = high;
      state.low = low;
    });
  });
}

/** The mean of the last `period` values. */
export function windowMean(line: Line, period: number): Line {
  return windowSum(line, period, period);
}

function isExact(a: number, b: number, sum: number): boolean {
  return sum - a === b && sum - b === a;
}

function restart(
  state: { high: number; low: number; clearFrom: number },
  input: Float64Array,
  bar: number,
  period: number,
): void {
  state.high = state.low = NaN;
  if (bar >= state.clearFrom) state.clearFrom = firstClearBar(input, bar, period);
  if (bar < state.clearFrom) return;
  const window = input.subarray(bar - period + 1, bar + 1);
  state.high = exactSum(window);
  const rest = exactSum([...window, -state.high]);
  if (exactSum([...window, -state.high, -rest]) === 0) state.low = rest;
}
