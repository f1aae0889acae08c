// Finds the header and the first bars among a table's first rows.
import { formatCount } from '../../base/text.js';
import { commonest } from '../../statistics/sample.js';
import { filledWidth, startsWithHash } from './cells.js';
import type { Place } from './cursor.js';
import { splitDate } from './dates.js';
import { roleOf } from './header-names.js';
import { MOST_COLUMNS } from './limits.js';
import { isNumber } from './numbers.js';
import type { ReadOptions } from './options.js';
import { NotPrices, Refusal } from './refusal.js';

/** Rows with digits that are looked at to find the layout. */
export const SAMPLE = 40;
export const MOST_TITLE_LINES = 500;
const READ_IN_FULL = 5000;
const LONGEST_STRIDE = 101;

export interface Row extends Place {
  readonly cells: readonly string[];
}

export interface Located {
  readonly header?: Row;
  /** The rows without values next to the header, one of which may name each column's symbol. */
  readonly labels: readonly Row[];
  /** The first rows of data. */
  readonly sample: readonly Row[];
}

/** Every how many rows one is looked at, for what the sample cannot settle. */
export function strideOf(rowCount: number): number {
  return Math.min(LONGEST_STRIDE, Math.ceil(rowCount / READ_IN_FULL));
}

export function refuseWidth(width: number, line?: number): void {
  if (width > MOST_COLUMNS)
    throw new Refusal(`there are more than ${formatCount(MOST_COLUMNS)} columns.`, line);
}

/** Nothing if the rows hold no table. */
export function locateTable(head: readonly Row[], options: ReadOptions): Located | undefined {
  const rows = head.filter(({ cells }) => filledWidth(cells) > 0);
  for (const { cells, line } of rows) refuseWidth(cells.length, line);
  const [at, first] = locate(rows, options);
  if (first < 0 && at >= 0) throw new NotPrices('there is a header but no rows of data.');
  if (first < 0) return undefined;
  return {
    header: rows[at],
    labels: at < 0 ? [] : [...rows.slice(at + 1, first), ...rows.slice(Math.max(0, at - 1), at)],
    sample: rows.slice(first).filter(hasValue),
  };
}

/** The indexes of the header and of the first row of data, or -1 for each that is missing. */
function locate(rows: readonly Row[], { headers, skiprows }: ReadOptions): [number, number] {
  const dataAfter = (at: number): number => rows.findIndex((row, i) => i > at && hasValue(row));
  if (skiprows !== undefined && headers !== undefined)
    return headers ? [0, dataAfter(0)] : [-1, dataAfter(-1)];
  const first = firstDataRow(rows);
  if (headers === false) return [-1, first];
  const named = first >= 0 && rows.slice(0, first).every((row) => headerScore(row) < 2);
  if (named && namesByNumber(rows[first], rows[first + 1])) return [first, dataAfter(first)];
  const scores = rows.slice(0, first < 0 ? undefined : first).map(headerScore);
  const best = Math.max(0, ...scores);
  if (best >= 2) return [scores.lastIndexOf(best), dataAfter(scores.lastIndexOf(best))];
  if (first < 0) return [-1, -1];
  const above = rows.findLastIndex((row, i) => i < first && !isSymbolRow(row) && filledWidth(row.cells) > 1);
  const fits = above >= 0 && rows[above].cells.length >= filledWidth(rows[first].cells) - 1;
  if (fits && (headers || !rows[above].cells.some(isValue) || namesByNumber(rows[above], rows[first])))
    return [above, dataAfter(above)];
  return headers ? [Math.max(0, first - 1), dataAfter(Math.max(0, first - 1))] : [-1, first];
}

/** The first row that is like the rest. A title can have a date or a number in it, but not as many. */
function firstDataRow(rows: readonly Row[]): number {
  const countValues = (row: Row): number =>
    hasValue(row) ? row.cells.slice(0, 12).filter(isValue).length : 0;
  const usual = commonest(
    rows
      .slice(-8)
      .map(countValues)
      .filter((count) => count > 1),
  );
  if (usual === 0) return -1;
  const width = commonest(
    rows
      .slice(-8)
      .filter((row) => countValues(row) === usual)
      .map(({ cells }) => filledWidth(cells)),
  );
  let first = rows.findIndex(
    (row) => countValues(row) > Math.max(1, usual / 2) && filledWidth(row.cells) > Math.min(width, 8) * 0.7,
  );
  // Rows with a date and no prices are data too.
  while (first > 0) {
    const column = rows[first].cells.findIndex((cell) => splitDate(cell));
    if (column < 0 || !splitDate(rows[first - 1].cells[column] ?? '') || !hasValue(rows[first - 1])) break;
    first -= 1;
  }
  return first;
}

function headerScore({ cells }: Row): number {
  const roles = new Set(cells.slice(0, 2000).map((cell) => roleOf(cell)?.role));
  roles.delete(undefined);
  return cells.some(isValue) && roles.size < 3 ? 0 : roles.size;
}

export function isValue(cell: string): boolean {
  return isNumber(cell) || splitDate(cell) !== undefined;
}

function isSymbolRow({ cells }: Row): boolean {
  return /^(tickers?|symbols?)$/i.test(cells[0]);
}

/** pandas heads columns that have no names with 0, 1, 2 and so on. */
function hasValue(row: Row): boolean {
  const numbering = /^,?0,1,2,3/.test(row.cells.slice(0, 5).join());
  return !numbering && !isComment(row) && !isSymbolRow(row) && row.cells.some(isValue);
}

/** A symbol or a row's number may start with # too, but then a date and prices follow. */
function isComment({ cells }: Row): boolean {
  if (!startsWithHash(cells)) return false;
  const rest = cells.slice(1, 12);
  return /\s/.test(cells[0]) || splitDate(cells[0].slice(1)) !== undefined || rest.filter(isValue).length < 2;
}

/** A header whose symbols are numbers, such as 7203, looks like a row of data but for its first cell. */
function namesByNumber({ cells: [first, ...codes] }: Row, next: Row | undefined): boolean {
  if (
    !next ||
    !isValue(next.cells[0]) ||
    codes.length === 0 ||
    codes.some((code) => splitDate(code) && !isNumber(code))
  )
    return false;
  if (roleOf(first)?.role === 'date' || roleOf(first)?.role === 'time') return true;
  return (
    !isValue(first) &&
    !/\d/.test(first) &&
    new Set(codes).size === codes.length &&
    codes.every((code) => /^\d{4,6}$/.test(code))
  );
}
