// A "wall" time is what a clock on the wall shows, stored as if it were UTC. Calendar arithmetic on it
// needs no time zone.
import { mustBe } from '../checks/values.js';
import { DAY, HOUR, MINUTE, SECOND } from './timeframe.js';

/** The last millisecond of a day, counted from its midnight. */
export const END_OF_DAY = DAY - 1;

export function startOfDay(wall: number): number {
  return Math.floor(wall / DAY) * DAY;
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(wall: number): number {
  return ((((Math.floor(wall / DAY) + 3) % 7) + 7) % 7) + 1;
}

/** `YYYY-MM-DD`. */
export function formatDate(wall: number): string {
  const date = new Date(wall);
  const year = date.getUTCFullYear();
  // `toISOString` is slow, so it is kept for the years that need padding or a sign.
  if (!(year >= 1000 && year <= 9999)) return date.toISOString().slice(0, 10);
  return `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** `Date` is slow to write a million times, most of which fall on the same day as the one before. */
let latest = { day: NaN, date: '' };

/** `YYYY-MM-DDTHH:mm:ss`, with `.SSS` only when that is not zero. */
export function formatDateTime(wall: number): string {
  if (wall % SECOND !== 0) return new Date(wall).toISOString().slice(0, 23);
  const day = startOfDay(wall);
  if (day !== latest.day) latest = { day, date: formatDate(day) };
  const time = wall - day;
  return `${latest.date}T${twoDigits(time / HOUR)}:${twoDigits((time % HOUR) / MINUTE)}:${twoDigits((time % MINUTE) / SECOND)}`;
}

function twoDigits(value: number): string {
  return `${value < 10 ? '0' : ''}${Math.floor(value)}`;
}

/** A time as results are keyed by it. */
export function formatTime(wall: number, intraday: boolean): string {
  return intraday ? formatDateTime(wall) : formatDate(wall);
}

/** Milliseconds since midnight, from `HH:mm`, `HH:mm:ss` or `HH:mm:ss.SSS`. */
export function parseTimeOfDay(what: string, text: unknown): number {
  const parts = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,3}))?)?$/.exec(String(text));
  if (!parts) throw mustBe(what, 'a time of day such as "09:30" or "16:00:00"', text);
  const [, hours, minutes, seconds = '0', fraction = '0'] = parts;
  return +hours * HOUR + +minutes * MINUTE + +seconds * SECOND + +fraction.padEnd(3, '0');
}
