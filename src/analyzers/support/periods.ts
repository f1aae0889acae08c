// Whole columns of days, for the files of a finished run.
import { simple_return } from '../../statistics/index.js';
import { periodEnder } from '../../time/periods.js';
import type { Interval } from '../../time/timeframe.js';

export const DAYS: Interval = { timeframe: 'Days', compression: 1 };

/** The last step of each day or longer period. */
export function lastSteps(wall: Float64Array, interval: Interval): Int32Array {
  const endAfter = periodEnder(interval);
  const lasts: number[] = [];
  for (let step = 0; step < wall.length; lasts.push(step - 1))
    for (const end = endAfter(wall[step]); wall[step] < end;) step++;
  return new Int32Array(lasts);
}

/** The simple return up to each of `steps` from the one before, and up to the first from `start`. */
export function returnsAt(steps: Int32Array, values: Float64Array, start: number): Float64Array {
  return Float64Array.from(steps, (step, i) => simple_return(i ? values[steps[i - 1]] : start, values[step]));
}
