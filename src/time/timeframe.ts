import { requireOneOf } from '../checks/values.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The unit of a bar or of a reporting period. Hours are `Minutes` with a compression of 60. */
export type TimeFrame =
  'Ticks' | 'Seconds' | 'Minutes' | 'Days' | 'Weeks' | 'Months' | 'Years' | 'NoTimeFrame';

/** The time frames by name. `NoTimeFrame` is one period that covers the whole run. */
export const TimeFrame: Readonly<Record<TimeFrame, TimeFrame>> = Object.freeze({
  Ticks: 'Ticks',
  Seconds: 'Seconds',
  Minutes: 'Minutes',
  Days: 'Days',
  Weeks: 'Weeks',
  Months: 'Months',
  Years: 'Years',
  NoTimeFrame: 'NoTimeFrame',
});

/** A time frame with its multiple: five-minute bars are `Minutes` and 5. */
export interface Interval {
  readonly timeframe: TimeFrame;
  readonly compression: number;
}

const NOMINAL_LENGTH: Record<TimeFrame, number> = {
  Ticks: 1,
  Seconds: SECOND,
  Minutes: MINUTE,
  Days: DAY,
  Weeks: 7 * DAY,
  Months: 30.4375 * DAY,
  Years: 365.25 * DAY,
  NoTimeFrame: Infinity,
};

export function requireTimeFrame(value: unknown): TimeFrame {
  return requireOneOf('timeframe', value, Object.values(TimeFrame));
}

export function isIntraday(timeframe: TimeFrame): boolean {
  return NOMINAL_LENGTH[timeframe] < DAY;
}

/** The length in milliseconds: exact up to weeks, the mean for months and years. */
export function lengthOf({ timeframe, compression }: Interval): number {
  return NOMINAL_LENGTH[timeframe] * compression;
}

/** "1 day", "5 minutes". */
export function describeInterval({ timeframe, compression }: Interval): string {
  const unit = timeframe.toLowerCase();
  return `${compression} ${compression === 1 ? unit.slice(0, -1) : unit}`;
}
