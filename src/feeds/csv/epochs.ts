import { DAY, SECOND } from '../../time/timeframe.js';
import { EARLIEST, LATEST, NO_OFFSET, type Written } from './calendar.js';

/** Digits after the millisecond in each unit. */
export const EPOCH_UNITS = { s: -3, ms: 0, us: 3, ns: 6 };
export type EpochUnit = keyof typeof EPOCH_UNITS;

/** Seconds reach this in 2128, and milliseconds passed it early in 1970. */
export const MOST_SECONDS = 5e9;

const EXCEL_DAY_OF_1970 = 25_569;

/** A time since 1970 in UTC. With no `unit`, its size tells it, since some archives change units midway. */
export function parseEpoch(cell: string, unit?: EpochUnit): Written | undefined {
  const parts = /^(-?\d{1,20})(?:[.,](\d{0,20}))?(?:e\+?(\d\d?))?$/i.exec(cell);
  if (!parts) return undefined;
  const [, whole, fraction = '', exponent = '0'] = parts;
  const shift = EPOCH_UNITS[unit ?? unitOf(Math.abs(Number(cell.replace(',', '.'))))];
  // The decimal point is moved in the text, because nanoseconds have more digits than a number holds.
  const digits = whole + fraction;
  const length = whole.length + +exponent - shift;
  const wall = length > 0 ? Number(digits.padEnd(length, '0').slice(0, length)) + 0 : 0;
  return { wall: inRange(wall), offset: 0 };
}

/** The same for a number, in whole milliseconds. NaN if it is out of range. */
export function epochOf(count: number): number {
  return inRange(millisecondsIn(count, unitOf(Math.abs(count))));
}

/** A number holds fractions of a second, and counts of nanoseconds, only to about a quarter of a microsecond. */
export function millisecondsIn(count: number, unit: EpochUnit): number {
  const milliseconds = unit === 's' ? count * 1e3 : count / (unit === 'ms' ? 1 : unit === 'us' ? 1e3 : 1e6);
  return Math.floor(milliseconds + 5e-4);
}

/** A spreadsheet's count of days. Its fractions are too coarse for milliseconds. */
export function parseExcelDay(cell: string): Written | undefined {
  if (!/^\d{1,6}([.,]\d+)?$/.test(cell)) return undefined;
  const days = Number(cell.replace(',', '.')) - EXCEL_DAY_OF_1970;
  return { wall: inRange(Math.round((days * DAY) / SECOND) * SECOND), offset: NO_OFFSET };
}

function unitOf(size: number): EpochUnit {
  if (size < MOST_SECONDS) return 's';
  if (size < MOST_SECONDS * 1e3) return 'ms';
  return size < MOST_SECONDS * 1e6 ? 'us' : 'ns';
}

function inRange(wall: number): number {
  return wall >= EARLIEST && wall < LATEST ? wall : NaN;
}
