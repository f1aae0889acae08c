import { messageOf, show } from '../../base/errors.js';
import { readTime } from '../../time/time-input.js';
import { DAY } from '../../time/timeframe.js';
import { dayStart, NO_OFFSET, type Written } from './calendar.js';
import { dateOrderOf } from './date-order.js';
import { type DateOrder, joinDate, splitDate } from './dates.js';
import { EPOCH_UNITS, type EpochUnit, parseEpoch, parseExcelDay } from './epochs.js';
import { type Heading, NONE } from './heading.js';
import { isNumber } from './numbers.js';
import type { CSVOptions } from './options.js';
import { option, Refusal } from './refusal.js';
import { patternReader } from './strftime.js';
import { parseTimeOfDay } from './time-of-day.js';

/** A column of dates or of times of day, and how to read it. */
export interface TimeColumn {
  readonly column: number;
  /** How it is spelt, in words. */
  readonly format: string;
  /** Set where the byte scanner may read the commoner spellings by itself. */
  readonly plain?: DateOrder | 'epoch' | 'clock' | 'hhmm' | 'hhmmss';
  /** Whether it counts from 1970, and so names no date of its own. */
  readonly epoch?: boolean;
  read(cell: string): Written | undefined;
}

type Spelling = 'text' | 'epoch' | 'excel' | 'period';

const ORDERS = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };
/** Excel shows large numbers with this many digits, and saves what it shows. */
const DIGITS_EXCEL_KEEPS = 6;

export function findDateColumn(heading: Heading, options: CSVOptions): TimeColumn {
  const chosen = heading.chosen('datetime');
  const stated = statedReader(options);
  const column = chosen ?? likeliestColumn(heading, stated?.read);
  if (column === NONE) {
    throw heading.lacking(
      'there is no date or time column.',
      `If one holds dates, name it with ${option('datetime')}.`,
    );
  }
  if (stated) return { column, ...stated };
  switch (spellingOf(heading, column, true)) {
    case 'epoch':
      refuseRoundedEpochs(heading, column);
      return { column, format: 'time since 1970', plain: 'epoch', epoch: true, read: parseEpoch };
    case 'excel':
      return { column, format: 'Excel day numbers', read: parseExcelDay };
    case 'period':
      return { column, format: 'years or months', read: parsePeriod };
    default: {
      refuseDaysWithoutYear(heading, column);
      const order = options.dateorder ?? dateOrderOf(heading.layout, column);
      const read = (cell: string): Written | undefined => {
        const date = splitDate(cell);
        return date && joinDate(date, order, options.tzinput !== undefined);
      };
      const spelt = splitDate(heading.cells(column)[0] ?? '')?.order ?? order;
      return { column, format: ORDERS[spelt], plain: order, read };
    }
  }
}

/** The column of times of day, if the dates have none of their own. */
export function findClockColumn(
  heading: Heading,
  date: TimeColumn,
  options: CSVOptions,
): TimeColumn | undefined {
  const chosen = heading.chosen('time');
  const column = chosen ?? likeliestClock(heading, date);
  const hasClock = (cell: string): boolean => (date.read(cell)?.wall ?? 0) % DAY !== 0;
  if (column === NONE || (chosen === undefined && heading.mostly(date.column, hasClock))) return undefined;
  const zoneIsSet = options.tzinput !== undefined;
  if (options.tmformat !== undefined) {
    return { column, format: options.tmformat, read: patternReader('tmformat', options.tmformat, zoneIsSet) };
  }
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

function statedReader({ dtformat, tzinput }: CSVOptions): Omit<TimeColumn, 'column'> | undefined {
  if (dtformat === undefined) return undefined;
  if (typeof dtformat === 'function') {
    const read = (cell: string): Written => {
      try {
        const { wall, offset = NO_OFFSET } = readTime('its result', dtformat(cell));
        return { wall, offset };
      } catch (error) {
        return { wall: NaN, offset: NO_OFFSET, fault: messageOf(error) };
      }
    };
    return { format: 'a function', read };
  }
  const format = /^[12]$/.test(`${dtformat}`) ? 's' : `${dtformat}`;
  if (format === 'excel') return { format, read: parseExcelDay };
  if (format in EPOCH_UNITS)
    return { format, epoch: true, read: (cell) => parseEpoch(cell, format as EpochUnit) };
  return { format, read: patternReader('dtformat', format, tzinput !== undefined) };
}

/** Of the columns named like dates, the one that tells rows apart best. Failing those, the first with dates. */
function likeliestColumn(heading: Heading, stated?: TimeColumn['read']): number {
  const named = [...heading.withRole('date'), ...heading.withRole('time')];
  const dated = named.filter((column) => spellingOf(heading, column, true));
  if (dated.length === 1) return dated[0];
  if (dated.length > 1) {
    const merit = (column: number): number =>
      spellingOf(heading, column, true) === 'period' ? 0 : new Set(heading.cells(column)).size;
    return dated.reduce((best, column) => (merit(column) > merit(best) ? column : best));
  }
  const unnamed = [...heading.names.keys()].filter(
    (column) => column === 0 || !heading.roles[column] || !heading.isNumeric(column),
  );
  const found =
    unnamed.find((column) => spellingOf(heading, column, column === 0 && !heading.layout.header)) ??
    named.find((column) => !isClock(heading, column));
  return found ?? (stated ? 0 : NONE);
}

/** How a column's dates are spelt. Bare numbers could be anything, so most count only where dates are `expected`. */
function spellingOf(heading: Heading, column: number, expected: boolean): Spelling | undefined {
  const mostly = (pattern: RegExp): boolean => heading.mostly(column, (cell) => pattern.test(cell));
  if (!heading.isNumeric(column)) return heading.mostly(column, splitDate) ? 'text' : undefined;
  if (!expected && (column > 2 || (column > 0 && heading.names[column] && !mostly(/^\d{8}$/))))
    return undefined;
  if (heading.roles[column]?.role === 'time' && mostly(/^\d{1,6}$/)) return undefined;
  if (expected && heading.cells(column).every((cell) => parsePeriod(cell))) return 'period';
  const isDate = (cell: string): boolean => {
    const date =
      /^\d{6}$|^\d{8}/.test(cell) && (expected || cell.length > 6) && cell.length !== 13 && splitDate(cell);
    return (
      !!date &&
      (['ymd', 'dmy', 'mdy'] as const).some((order) => Number.isFinite(joinDate(date, order, true)?.wall))
    );
  };
  if (heading.mostly(column, isDate)) return 'text';
  if (mostly(/^(-?\d{9,19}([.,]\d*)?|\d([.,]\d+)?e\+?(0?9|1\d))$/i)) return 'epoch';
  return expected && mostly(/^[1-6]\d{4}([.,]\d+)?$/) ? 'excel' : undefined;
}

/** 2024 or 202403. */
function parsePeriod(cell: string): Written | undefined {
  const parts = /^((?:1[789]|20)\d\d)(0[1-9]|1[0-2])?$/.exec(cell);
  return parts ? { wall: dayStart(+parts[1], +(parts[2] ?? 1), 1), offset: NO_OFFSET } : undefined;
}

/** "Mar 24" is a month of 2024, unless "Mar 25" comes next. */
function refuseDaysWithoutYear(heading: Heading, column: number): void {
  const cells = heading.cells(column).slice(0, 3);
  const months = cells.flatMap((cell) => /^(\D+)\d\d?$/.exec(cell)?.[1] ?? []);
  if (new Set(months).size === months.length) return;
  throw new Refusal(
    `the dates have no year, as in ${show(cells[0])}. Save the file with whole dates.`,
    heading.layout.sample[0].line,
  );
}

function refuseRoundedEpochs(heading: Heading, column: number): void {
  const cells = heading.cells(column);
  const digits = cells.map((cell) => cell.replace(/e.*|\D/gi, '').length);
  if (Math.max(...digits) > DIGITS_EXCEL_KEEPS) return;
  throw new Refusal(
    `the timestamps were rounded to scientific notation, as in ${show(cells[0])}, so they repeat and the real ` +
      'times are lost. A spreadsheet does this when it saves. Use the file as it was downloaded.',
    heading.layout.sample[0].line,
  );
}

function likeliestClock(heading: Heading, date: TimeColumn): number {
  if (date.epoch) return NONE;
  const named = [...heading.withRole('time'), ...heading.withRole('date')].filter(
    (column) => column !== date.column,
  );
  const next = date.column + 1;
  const found = [...named, next].find((column) => isClock(heading, column));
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

function isClock(heading: Heading, column: number): boolean {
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
