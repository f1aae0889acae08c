import type { DateTime, Duration, DurationLikeObject } from 'luxon';
import { isPlainObject, mustBe, requireFinite, requireKeys } from '../checks/values.js';
import { luxon } from '#platform/packages';
import { DAY, HOUR, MINUTE, SECOND } from './timeframe.js';
import { END_OF_DAY } from './wall-time.js';
import type { Zone } from './zone.js';

/** A point in time: an ISO string, a `Date` or a Luxon `DateTime`. */
export type TimeInput = string | Date | DateTime;

/** A length of time, such as `{ days: 3 }`, or a Luxon `Duration`. */
export type DurationInput = Duration | DurationLikeObject;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

const FIXED_UNITS: Record<string, number> = {
  weeks: 7 * DAY,
  days: DAY,
  hours: HOUR,
  minutes: MINUTE,
  seconds: SECOND,
  milliseconds: 1,
};
const UNITS = [...Object.keys(FIXED_UNITS), 'months', 'quarters', 'years'].flatMap((unit) => [
  unit,
  unit.slice(0, -1),
]);

function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** A time as it was written: what the clock showed and, where it says so, how far that was ahead of UTC. */
export interface WrittenTime {
  readonly wall: number;
  readonly offset: number | undefined;
  readonly dateOnly: boolean;
}

export function readTime(what: string, time: unknown): WrittenTime {
  if (isDate(time) && !Number.isNaN(time.getTime()))
    return { wall: time.getTime(), offset: 0, dateOnly: false };
  if (typeof time === 'object' && luxon().DateTime.isDateTime(time) && time.isValid) {
    return { wall: time.toMillis() + time.offset * MINUTE, offset: time.offset * MINUTE, dateOnly: false };
  }
  const [, date, clock, zone] = (typeof time === 'string' && ISO.exec(time)) || [];
  const wall = Date.parse(`${date}T${clock ?? '00:00'}Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(wall) || new Date(Date.parse(date)).getUTCDate() !== +date.slice(8)) {
    throw mustBe(what, 'a real ISO date or time such as "2020-01-31" or "2020-01-31T09:30"', time);
  }
  return { wall, offset: zone === undefined ? undefined : offsetOf(zone), dateOnly: clock === undefined };
}

function offsetOf(zone: string): number {
  if (zone === 'Z') return 0;
  const digits = zone.slice(1).replace(':', '');
  return (zone[0] === '-' ? -1 : 1) * (+digits.slice(0, 2) * HOUR + +digits.slice(2) * MINUTE);
}

/** Epoch milliseconds. Text without an offset is a time in `zone`, and a bare date is that day's start. */
export function toEpoch(what: string, time: unknown, zone: Zone): number {
  const { wall, offset } = readTime(what, time);
  return offset === undefined ? zone.toEpoch(wall) : wall - offset;
}

/** One end of a range that includes whole days. A `Date` or `DateTime` at midnight counts as a date. */
export function rangeEdge(what: string, time: unknown, zone: Zone, edge: 'start' | 'end'): number {
  const { wall, dateOnly } = readTime(what, time);
  const wholeDay = dateOnly || (typeof time !== 'string' && wall % DAY === 0);
  if (!wholeDay) return toEpoch(what, time, zone);
  return edge === 'end' ? zone.lastEpoch(wall + END_OF_DAY) : zone.toEpoch(wall);
}

export function isDuration(value: unknown): value is DurationInput {
  return isPlainObject(value) || (typeof value === 'object' && luxon().Duration.isDuration(value));
}

/** A wall time moved on by a duration. */
export function addDuration(what: string, wall: number, duration: DurationInput): number {
  const parts =
    isPlainObject(duration) || !isDuration(duration)
      ? (duration as DurationLikeObject)
      : (duration as Duration).toObject();
  requireKeys(`unit of ${what}`, parts, UNITS);
  let moved = wall;
  for (const [unit, count] of Object.entries(parts)) {
    const length = FIXED_UNITS[unit] ?? FIXED_UNITS[`${unit}s`];
    moved += requireFinite(`${what}.${unit}`, count) * length;
  }
  // Months and years have no fixed length.
  return Number.isNaN(moved)
    ? luxon().DateTime.fromMillis(wall, { zone: 'utc' }).plus(parts).toMillis()
    : moved;
}
