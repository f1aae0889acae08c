// Cuts the journal's steps into calendar periods, just where `on_dt_over` would run.
import { requireWhole } from '../../checks/values.js';
import { periodEnder } from '../../time/periods.js';
import {
  type Interval,
  isIntraday,
  lengthOf,
  requireTimeFrame,
  type TimeFrame,
} from '../../time/timeframe.js';
import type { TimeFrameParams } from '../../components/timeframe-analyzer.js';

export const DAYS: Interval = { timeframe: 'Days', compression: 1 };

const PERIODS_A_YEAR: Partial<Record<TimeFrame, number>> = { Days: 252, Weeks: 52, Months: 12, Years: 1 };

/** The params `timeframe` and `compression` with their defaults. Null means the first feed's. */
export function periodParams(timeframe: TimeFrame | null): TimeFrameParams {
  return { timeframe, compression: timeframe === null ? null : 1 };
}

/** The period that checked params ask for. */
export function intervalOf({ timeframe, compression }: TimeFrameParams, feed: Interval): Interval {
  return {
    timeframe: requireTimeFrame(timeframe ?? feed.timeframe),
    compression: requireWhole('compression', compression ?? feed.compression),
  };
}

/** Counts the periods, and notes the last step of each if given a list to fill. */
export function countPeriods(wall: Float64Array, interval: Interval, lasts?: number[]): number {
  if (wall.length === 0) return 0;
  const endAfter = periodEnder(interval);
  const longest = isIntraday(interval.timeframe) ? lengthOf(interval) : Infinity;
  let count = 1;
  let first = wall[0];
  let end = NaN;
  for (let step = 1; step < wall.length; step++) {
    const now = wall[step];
    if (now < end) continue;
    // Where each step is a period of its own, the gap says so without the calendar.
    if (now - first < longest && now < (end = endAfter(first))) continue;
    lasts?.push(step - 1);
    count += 1;
    first = now;
  }
  lasts?.push(wall.length - 1);
  return count;
}

/** The last step of each period. */
export function lastSteps(wall: Float64Array, interval: Interval): Int32Array {
  const lasts: number[] = [];
  countPeriods(wall, interval, lasts);
  return new Int32Array(lasts);
}

/** The simple return up to each of `steps` from the one before, and up to the first from `start`. */
export function returnsAt(steps: Int32Array, values: Float64Array, start: number): Float64Array {
  const returns = new Float64Array(steps.length);
  for (let i = 0; i < steps.length; i++)
    returns[i] = values[steps[i]] / (i ? values[steps[i - 1]] : start) - 1;
  return returns;
}

/** The periods in a year by backtrader's table, or intraday 252 days' worth. The whole run as one period has none. */
export function periodsAYear(timeframe: TimeFrame, perDay: () => number): number | undefined {
  return isIntraday(timeframe) ? 252 * perDay() : PERIODS_A_YEAR[timeframe];
}

/** The number of days that have a step. */
export function countDays(wall: Float64Array): number {
  return countPeriods(wall, DAYS);
}

/** The rate for one period that compounds to a yearly one. */
export function ratePerPeriod(yearly: number, periodsPerYear: number): number {
  return Math.expm1(Math.log1p(yearly) / periodsPerYear);
}
