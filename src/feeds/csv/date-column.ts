import { messageOf, show } from '../../base/errors.js';
import { readTime } from '../../time/time-input.js';
import { dayStart, NO_OFFSET, type Written } from './calendar.js';
import { isClock } from './clock-column.js';
import { dateOrderOf } from './date-order.js';
import { findDateParts } from './date-parts.js';
import { joinDate, readDate, splitDate } from './dates.js';
import { EPOCH_UNITS, type EpochUnit, parseEpoch, parseExcelDay } from './epochs.js';
import { type Heading, NONE } from './heading.js';
import { fromMinguo, isMinguo } from './minguo.js';
import type { ReadOptions } from './options.js';
import { NotPrices, option, Refusal } from './refusal.js';
import { patternReader } from './strftime.js';
import type { TimeColumn } from './time-column.js';

type Spelling = 'text' | 'epoch' | 'excel' | 'period';

const ORDERS = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };
/** Excel shows large numbers with this many digits, and saves what it shows. */
const DIGITS_EXCEL_KEEPS = 6;

export function findDateColumn(heading: Heading, options: ReadOptions): TimeColumn {
  const chosen = heading.chosen('datetime');
  const stated = statedReader(options);
  const column = chosen ?? likeliestColumn(heading, stated?.read);
  const spelling = column === NONE ? undefined : spellingOf(heading, column, true);
  const spread = !stated && (spelling ?? 'period') === 'period' && findDateParts(heading);
  if (spread && (chosen === undefined || spread.parts!.includes(chosen))) return spread;
  if (column === NONE) {
    throw heading.lacking(
      'there is no date or time column.',
      `If one holds dates, name it with ${option('datetime')}.`,
      NotPrices,
    );
  }
  if (stated) return { column, ...stated };
  const zoneIsSet = options.tzinput !== undefined;
  switch (spelling) {
    case 'epoch':
      refuseRoundedEpochs(heading, column);
      return { column, format: 'time since 1970', plain: 'epoch', epoch: true, read: parseEpoch };
    case 'excel':
      return { column, format: 'Excel day numbers', read: parseExcelDay };
    case 'period':
      return { column, format: 'years or months', read: parsePeriod };
    default: {
      if (countsMinguoYears(heading, column)) {
        const format = 'year of the Taiwanese calendar, month, day';
        return { column, format, read: (cell) => readDate(fromMinguo(cell), 'ymd', zoneIsSet) };
      }
      refuseDaysWithoutYear(heading, column);
      const order = options.dateorder ?? dateOrderOf(heading.layout, column);
      const spelt = splitDate(heading.cells(column)[0] ?? '')?.order ?? order;
      return {
        column,
        format: ORDERS[spelt],
        plain: order,
        read: (cell) => readDate(cell, order, zoneIsSet),
      };
    }
  }
}

function statedReader({ dtformat, tzinput }: ReadOptions): Omit<TimeColumn, 'column'> | undefined {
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
  const all = named.filter((column) => spellingOf(heading, column, true));
  // Of an exchange's clock and a local one, the exchange's is meant.
  const atExchange = all.filter((column) => /^exch/i.test(heading.names[column]));
  const dated = atExchange.length > 0 ? atExchange : all;
  if (dated.length === 1) return dated[0];
  if (dated.length > 1) {
    const merit = (column: number): number =>
      spellingOf(heading, column, true) === 'period' ? 0 : new Set(heading.cells(column)).size;
    return dated.reduce((best, column) => (merit(column) > merit(best) ? column : best));
  }
  const unnamed = [...heading.names.keys()].filter(
    (column) => column === 0 || !heading.roles[column] || !heading.isNumeric(column),
  );
  // With no header, the dates come first, or after a symbol and perhaps the length of a bar.
  const expected = (column: number): boolean =>
    !heading.layout.header && (column === 0 || (column < 3 && !heading.isNumeric(0)));
  const found =
    unnamed.find((column) => spellingOf(heading, column, column === 0 && expected(column))) ??
    unnamed.find((column) => expected(column) && spellingOf(heading, column, true) === 'text') ??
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
  if (heading.mostly(column, isDate) || (expected && heading.mostly(column, isMinguo))) return 'text';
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

function countsMinguoYears(heading: Heading, column: number): boolean {
  if (heading.cells(column).some(isMinguo)) return true;
  // Year 99 was 2010, so a file that starts earlier shows its calendar only further on.
  if (!heading.mostly(column, (cell) => /^[5-9]\d[-/.]\d\d?[-/.]\d\d?$/.test(cell))) return false;
  for (const { cells } of heading.layout.rows()) if (isMinguo(cells[column] ?? '')) return true;
  return false;
}
