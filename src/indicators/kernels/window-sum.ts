import { type Formula, remembering, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { addExactly, roundedSum, roundingError } from './exact-sum.js';
import { firstClearBar } from './gaps.js';

/** `high + low` is a window's exact sum. They are NaN where two numbers cannot hold it. */
interface Sum {
  high: number;
  low: number;
  clearFrom: number;
}

/** The correctly rounded sum of the last `period` values, over `divisor`. */
export function windowSum(line: Line, period: number, divisor = 1): Line {
  const formula: Formula = (out, [input]) => {
    const sum: Sum = { high: NaN, low: NaN, clearFrom: 0 };
    return remembering(sum, (from, to) => {
      for (let i = from; i < to; i++) {
        if (i >= period) i = slide(sum, out, input, i, to, period, divisor);
        if (i === to) return;
        restart(sum, input, i, period);
        out[i] = sum.high / divisor;
      }
    });
  };
  return derive([line], period, shareable(`sum ${divisor}`, formula));
}

/** Moves the window on for as long as its sum stays exact, and gives the bar at which it stopped. */
function slide(
  sum: Sum,
  out: Float64Array,
  input: Float64Array,
  from: number,
  to: number,
  period: number,
  divisor: number,
): number {
  let high = sum.high;
  let low = sum.low;
  let i = from;
  for (; i < to; i++) {
    const leaving = -input[i - period];
    const change = input[i] + leaving;
    const nextHigh = high + change;
    const lostInChange = roundingError(input[i], leaving, change);
    const lostInHigh = roundingError(high, change, nextHigh);
    const lost = lostInChange + lostInHigh;
    const nextLow = low + lost;
    if (!isExact(lostInChange, lostInHigh, lost) || !isExact(low, lost, nextLow)) break;
    high = nextHigh;
    low = nextLow;
    out[i] = (high + low) / divisor;
  }
  sum.high = high;
  sum.low = low;
  return i;
}

/** The mean of the last `period` values. */
export function windowMean(line: Line, period: number): Line {
  return windowSum(line, period, period);
}

function isExact(a: number, b: number, sum: number): boolean {
  return sum - a === b && sum - b === a;
}

function restart(state: Sum, input: Float64Array, bar: number, period: number): void {
  state.high = state.low = NaN;
  if (bar >= state.clearFrom) state.clearFrom = firstClearBar(input, bar, period);
  if (bar < state.clearFrom) return;
  const parts: number[] = [];
  for (let i = bar - period + 1; i <= bar; i++) addExactly(parts, input[i]);
  state.high = roundedSum(parts);
  addExactly(parts, -state.high);
  const rest = roundedSum(parts);
  addExactly(parts, -rest);
  if (roundedSum(parts) === 0) state.low = rest;
}
