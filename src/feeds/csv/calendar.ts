import { DAY } from '../../time/timeframe.js';

/** The offset of a time that states none. Unlike NaN it equals itself. */
export const NO_OFFSET = Infinity;

/** A time as written. `wall` is NaN where the spelling is right but there is no such day or hour. */
export interface Written {
  readonly wall: number;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  /** Why `wall` is NaN, where a user's function says so. */
  readonly fault?: string;
}

/** Wall times from the year 1000 up to the year 3000. */
export const EARLIEST = -30_610_224_000_000;
export const LATEST = 32_503_680_000_000;

const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The wall time at which a day starts, or NaN if there is no such day. */
export function dayStart(year: number, month: number, day: number): number {
  if (year < 1000 || year >= 3000 || month < 1 || month > 12 || day < 1) return NaN;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > MONTH_LENGTHS[month - 1] || (month === 2 && day === 29 && !leap)) return NaN;
  // Date.UTC costs as much as the rest of a row. Counting years from March puts leap days last.
  const y = month > 2 ? year : year - 1;
  const leapDays = (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0);
  const daysSinceMarch = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return (y * 365 + leapDays + daysSinceMarch - 719_468) * DAY;
}

/** Milliseconds since midnight, or NaN if there is no such time. 24:00 is the next midnight. */
export function clockTime(hours: number, minutes: number, seconds: number, milliseconds: number): number {
  const time = ((hours * 60 + minutes) * 60 + seconds) * 1000 + milliseconds;
  return minutes > 59 || seconds > 59 || time > 86_400_000 ? NaN : time;
}

/** Two digits stand for 1950 to 2049. */
export function fullYear(digits: string): number {
  return digits.length > 2 ? +digits : +digits + (+digits < 50 ? 2000 : 1900);
}

/** The hour of a 12-hour clock on a 24-hour one. */
export function hourOfHalfDay(hour: number, afternoon: boolean): number {
  return hour > 12 ? NaN : (hour % 12) + (afternoon ? 12 : 0);
}

/** Whole milliseconds from the digits after a second's decimal mark. */
export function millisecondsOf(fraction = ''): number {
  return +fraction.slice(0, 3).padEnd(3, '0');
}
