import { SECOND } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import type { Allowance } from '../csv/allowance.js';
import { MOST_PARSED } from '../csv/limits.js';
import { Refusal } from '../csv/refusal.js';
import { stringOf } from '../csv/source.js';
import { type Grid, gridOfRows, isDate, spellClock, spellTime } from '../grid/grid.js';
import { asDamage } from './damage.js';
import type { ZipEntry } from './zip.js';

const WHAT = 'the workbook';
const LAST_ROW = 2 ** 20;
/** The days on which a workbook's two calendars put a time that has no date. */
const DAY_ZERO = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
/** A fraction of a day with six decimals is this near to the second that it stands for. */
const ROUNDING = 50;

/** Whether an archive is a workbook. One of a kind that is not read is refused. */
export function isWorkbook(entries: readonly ZipEntry[]): boolean {
  const has = (wanted: string): boolean => entries.some(({ path }) => path === wanted);
  if (has('xl/workbook.bin') || (has('mimetype') && has('content.xml')) || has('Index/Document.iwa'))
    throw new Refusal('this is an .xlsb, OpenDocument or Numbers file. Save it as .xlsx or CSV.');
  return has('xl/workbook.xml');
}

export async function readWorkbook(
  entries: readonly ZipEntry[],
  allowance: Allowance,
): Promise<{ name: string; grid: Grid }[]> {
  const wanted = entries.filter(
    ({ path }) => /\.xml(\.rels)?$/.test(path) && !/calcChain|pivot|theme|drawings|charts\//.test(path),
  );
  if (wanted.reduce((sum, { size }) => sum + size, 0) > MOST_PARSED) {
    throw new Refusal(
      `${WHAT} unpacks to more than the limit of ${MOST_PARSED / 2 ** 20} MiB. Save the prices as CSV or Parquet.`,
    );
  }
  const parts = wanted.map((entry) => [entry.path, checked(entry.unpack(), allowance)] as const);
  const [{ zipSync }, { default: readSheets }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  try {
    // The package gets only the parts that were checked, and has nothing left to unpack.
    const sheets = await readSheets(new Blob([zipSync(Object.fromEntries(parts), { level: 0 })]));
    return sheets.map(({ sheet, data }) => ({ name: sheet, grid: gridOfSheet(data) }));
  } catch (error) {
    throw asDamage(WHAT, error);
  }
}

function checked(bytes: Uint8Array, allowance: Allowance): Uint8Array {
  const xml = stringOf(bytes);
  allowance.spend(8 * cellsSpanned(xml), WHAT);
  // The package would read a date that is kept as ISO text in the machine's zone.
  const isoDate = /(<(?:\w+:)?c\s(?:[^<>]*\s)?t=["'])d(?=["'])/g;
  return /t=["']d["']/.test(xml) ? new TextEncoder().encode(xml.replace(isoDate, '$1str')) : bytes;
}

/** The cells from A1 to the last one that is filled. The package makes them all, however few have values. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [tag, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r=["']([A-Za-z]*)([^"'<>]*)[^<>]*>/g,
  )) {
    if (!(Number(row) <= LAST_ROW)) return Infinity;
    if (!letters || tag.endsWith('/>')) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

function gridOfSheet(rows: readonly (readonly unknown[])[]): Grid {
  const toSecond = (time: number): number => Math.round(time / SECOND) * SECOND;
  const wholeSeconds = rows.every((row) =>
    row.every((cell) => !isDate(cell) || Math.abs(+cell - toSecond(+cell)) < ROUNDING),
  );
  const spelt = (cell: unknown): unknown => {
    if (!isDate(cell)) return cell;
    const time = wholeSeconds ? toSecond(+cell) : +cell;
    return DAY_ZERO.includes(startOfDay(time)) ? spellClock(time) : spellTime(time, 'wall');
  };
  return gridOfRows(
    { format: 'xlsx', unit: 'line' },
    rows.map((row) => row.map(spelt)),
  );
}
