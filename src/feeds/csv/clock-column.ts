import { DAY, SECOND } from '../../time/timeframe.js';
import { NO_OFFSET, type Written } from './calendar.js';
import { type Heading, NONE } from './heading.js';
import { isNumber } from './numbers.js';
import type { ReadOptions } from './options.js';
import { patternReader } from './strftime.js';
import type { TimeColumn } from './time-column.js';
import { parseTimeOfDay } from './time-of-day.js';

const FRACTION = /^(0([.,]\d+)?|\d([.,]\d+)?e-0?\d)$/i;

/** The column of times of day, if the dates have none of their own. */
export function findClockColumn(
  heading: Heading,
  date: TimeColumn,
  options: ReadOptions,
): TimeColumn | undefined {
  const chosen = heading.chosen('time');
  const column = chosen ?? likeliestClock(heading, date);
  const hasClock = (cell: string): boolean => (date.read(cell)?.wall ?? 0) % DAY !== 0;
  if (column === NONE || (chosen === undefined && heading.mostly(date.column, hasClock))) return undefined;
  const zoneIsSet = options.tzinput !== undefined;
  if (options.tmformat !== undefined) {
    return { column, format: options.tmformat, read: patternReader('tmformat', options.tmformat, zoneIsSet) };
  }
  if (holdsFractions(heading, column)) return { column, format: 'fractions of a day', read: parseFraction };
  const cells = heading.cells(column);
  // Spreadsheets drop leading zeros, so 930 is 09:30 or 00:09:30 according to the others.
  const width = cells.every((cell) => /^([01]?\d?|2[0-4])[0-5]?\d$/.test(cell) && +cell <= 2400) ? 4 : 6;
  const read = (cell: string): Written | undefined => {
    if (!/^\d+$/.test(cell)) return cell === '' ? undefined : parseTimeOfDay(cell, 0, zoneIsSet);
    return cell.length > width && width === 4
      ? undefined
      : parseTimeOfDay(cell.padStart(width, '0'), 0, zoneIsSet);
  };
  const compact = width === 4 ? 'hhmm' : 'hhmmss';
  const plain = heading.mostly(column, (cell) => /^\d+$/.test(cell)) ? compact : 'clock';
  return { column, format: plain === 'clock' ? 'time of day' : plain, plain, read };
}

function likeliestClock(heading: Heading, date: TimeColumn): number {
  if (date.epoch || (date.parts?.length ?? 0) > 3) return NONE;
  const named = [...heading.withRole('time'), ...heading.withRole('date')].filter(
    (column) => column !== date.column && !date.parts?.includes(column),
  );
  const next = Math.max(date.column, ...(date.parts ?? [])) + 1;
  // Of several clocks, the one beside the date belongs to it.
  const found =
    [...named.filter((column) => column === next), ...named, next].find((column) =>
      isClock(heading, column),
    ) ?? heading.withRole('time', named).find((column) => holdsFractions(heading, column));
  if (found !== undefined) return found;
  const digits = (column: number, pattern: RegExp): boolean =>
    heading.mostly(
      column,
      (cell) =>
        pattern.test(cell) && Number.isFinite(parseTimeOfDay(cell.padStart(6, '0'), 0, true)?.wall ?? NaN),
    );
  if (heading.layout.header)
    return heading.withRole('time', named).find((column) => digits(column, /^(0|\d{3,6})$/)) ?? NONE;
  return digits(next, /^(\d{4}|\d{6})$/) && startsPrices(heading, next + 1) && !startsPrices(heading, next)
    ? next
    : NONE;
}

export function isClock(heading: Heading, column: number): boolean {
  const dotted = heading.roles[column]?.role === 'time';
  return heading.mostly(
    column,
    (cell) =>
      ((/^\D{0,3}\d\d?:\d/.test(cell) && !isNumber(cell)) || (dotted && /^\d\d?[.h]\d\d/.test(cell))) &&
      parseTimeOfDay(cell, 0, true),
  );
}

/** Whether four columns from `first` on look like open, high, low and close. */
function startsPrices({ layout }: Heading, first: number): boolean {
  return layout.sample.every(({ cells }) => {
    const [open, high, low, close] = cells
      .slice(first, first + 4)
      .map((cell) => Number(cell.replace(',', '.')));
    return high >= low && Math.abs(open - close) <= 2 * (high - low);
  });
}

/** Whether times are parts of a day, as a spreadsheet keeps them. With two decimals throughout, 0.30 is 00:30. */
function holdsFractions(heading: Heading, column: number): boolean {
  const cells = heading.cells(column);
  return cells.every((cell) => FRACTION.test(cell)) && cells.some((cell) => !/^0([.,][0-5]\d)?$/.test(cell));
}

function parseFraction(cell: string): Written | undefined {
  if (!FRACTION.test(cell)) return undefined;
  return { wall: Math.round((Number(cell.replace(',', '.')) * DAY) / SECOND) * SECOND, offset: NO_OFFSET };
}
