import { commonest } from '../../statistics/sample.js';
import { formatCount } from '../../base/text.js';
import { BLANKS, cellsOf, filledWidth, isComment } from './cells.js';
import { Cursor, type Place } from './cursor.js';
import { splitDate } from './dates.js';
import { roleOf } from './header-names.js';
import { MOST_COLUMNS } from './limits.js';
import { isNumber } from './numbers.js';
import type { CSVOptions } from './options.js';
import { excerpt } from './other-formats.js';
import { option, Refusal } from './refusal.js';
import type { Source } from './source.js';

/** In order of preference. */
const SEPARATORS = ['\t', ';', '|', ','];
/** Records with digits that are looked at to find the layout. */
const SAMPLE = 40;
const MOST_TITLE_LINES = 500;
const READ_IN_FULL = 5000;
const LONGEST_STRIDE = 101;

export interface Row extends Place {
  readonly cells: readonly string[];
}

/** Where a file's table is and how it is cut into cells. */
export interface Layout {
  readonly separator: string;
  readonly header?: Row;
  /** The rows without values next to the header, one of which may name each column's symbol. */
  readonly labels: readonly Row[];
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** Roughly how many rows there are. */
  readonly estimate: number;
  /** Rows from the whole file, for what the sample cannot settle: all of a small file, and some of a large one. */
  rows(): Iterable<Row>;
}

type Line = Place & { readonly text: string };

export function findLayout(source: Source, options: CSVOptions): Layout {
  const cursor = new Cursor(source);
  while (cursor.line <= (options.skiprows ?? 0) && cursor.more()) cursor.nextLine();
  const lines = readHead(cursor);
  if (lines.length === 0) {
    throw new Refusal(
      options.skiprows ? `nothing is left after ${option('skiprows')}.` : 'the file is empty.',
    );
  }
  const declared = /^\W?"?sep=(.)"?\s*$/i.exec(lines[0].text)?.[1];
  if (declared) lines.shift();
  const separator = options.separator ?? declared ?? separatorOf(lines);
  const rows = lines.map((line) => rowOf(line, separator)).filter(({ cells }) => filledWidth(cells) > 0);
  const wide = rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw new Refusal(`there are more than ${formatCount(MOST_COLUMNS)} columns.`, wide.line);

  const [at, first] = locate(rows, options);
  if (first < 0 && at >= 0) throw new Refusal('there is a header but no rows of data.');
  if (first < 0) {
    throw new Refusal(
      `there is no table of dates and prices. The file starts: ${excerpt(lines[0]?.text ?? '')}\n` +
        `If it does hold one, set ${option('separator')} or ${option('skiprows')}.`,
    );
  }
  const sample = rows.slice(first).filter(hasValue);
  const start = sample[0];
  const bytes = source.size - start.position;
  const byLines = (bytes / (cursor.place.position - start.position)) * (cursor.line - start.line);
  const estimate = Math.min(byLines, bytes / start.cells.length);
  return {
    separator,
    header: rows[at],
    labels: at < 0 ? [] : [...rows.slice(at + 1, first), ...rows.slice(Math.max(0, at - 1), at)],
    sample,
    estimate,
    *rows() {
      const stride = Math.min(LONGEST_STRIDE, Math.ceil(estimate / READ_IN_FULL));
      for (let all = new Cursor(source, start), count = 0; all.more(); count++) {
        if (count < SAMPLE || count % stride === 0)
          yield rowOf({ ...all.place, text: all.record() }, separator);
        else all.record();
      }
    },
  };
}

function readHead(cursor: Cursor): Line[] {
  const lines: Line[] = [];
  for (let dataLike = 0; dataLike < SAMPLE && lines.length < MOST_TITLE_LINES && cursor.more();) {
    const line = { ...cursor.place, text: cursor.record() };
    if (line.text.trim() === '') continue;
    lines.push(line);
    if (/\d\d.*[,;\t| ]\W{0,3}\d/.test(line.text.slice(0, 200)) && !line.text.startsWith('#')) dataLike += 1;
  }
  return lines;
}

function rowOf({ position, line, text }: Line, separator: string): Row {
  return { position, line, cells: cellsOf(text, separator) ?? text.split(separator) };
}

/** The separator that cuts the last lines into the most dates and numbers. */
function separatorOf(lines: readonly Line[]): string {
  const present = SEPARATORS.filter((separator) => lines.some(({ text }) => text.includes(separator)));
  if (present.length === 1 && lines.every(({ text }) => text.includes(present[0]))) return present[0];
  const tried = lines.slice(-SAMPLE).filter((_, i, all) => all.length < 12 || i % 4 === 0);
  const score = (separator: string): number =>
    tried
      .filter(({ text }) => text.includes(separator))
      .map((line) => rowOf(line, separator).cells.slice(0, 30))
      .reduce(
        (sum, cells) =>
          sum + (cells.length < 2 ? 0 : cells.filter((cell) => isValue(cell) || roleOf(cell)).length),
        0,
      );
  const scores = SEPARATORS.map(score);
  const best = Math.max(...scores);
  return best < tried.length && score(BLANKS) > best ? BLANKS : SEPARATORS[best ? scores.indexOf(best) : 3];
}

/** The indexes of the header and of the first row of data, or -1 for each that is missing. */
function locate(rows: readonly Row[], { headers, skiprows }: CSVOptions): [number, number] {
  const dataAfter = (at: number): number => rows.findIndex((row, i) => i > at && hasValue(row));
  if (skiprows !== undefined && headers !== undefined)
    return headers ? [0, dataAfter(0)] : [-1, dataAfter(-1)];
  const first = firstDataRow(rows);
  if (headers === false) return [-1, first];
  const scores = rows.slice(0, first < 0 ? undefined : first).map(headerScore);
  const best = Math.max(0, ...scores);
  if (best >= 2) return [scores.lastIndexOf(best), dataAfter(scores.lastIndexOf(best))];
  if (first < 0) return [-1, -1];
  const above = rows.findLastIndex((row, i) => i < first && !isSymbolRow(row) && filledWidth(row.cells) > 1);
  const fits = above >= 0 && rows[above].cells.length >= filledWidth(rows[first].cells) - 1;
  if (fits && (headers || !rows[above].cells.some(isValue))) return [above, dataAfter(above)];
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

function isValue(cell: string): boolean {
  return isNumber(cell) || splitDate(cell) !== undefined;
}

function isSymbolRow({ cells }: Row): boolean {
  return /^(tickers?|symbols?)$/i.test(cells[0]);
}

/** pandas heads columns that have no names with 0, 1, 2 and so on. */
function hasValue(row: Row): boolean {
  const numbering = /^,?0,1,2,3/.test(row.cells.slice(0, 5).join());
  return !numbering && !isComment(row.cells) && !isSymbolRow(row) && row.cells.some(isValue);
}
