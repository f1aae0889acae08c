import { BLANKS, cellsOf } from './cells.js';
import { Cursor, type Place } from './cursor.js';
import { roleOf } from './header-names.js';
import {
  isValue,
  type Located,
  locateTable,
  MOST_TITLE_LINES,
  type Row,
  SAMPLE,
  strideOf,
} from './locate.js';
import type { ReadOptions } from './options.js';
import { excerpt } from './other-formats.js';
import { NotPrices, option } from './refusal.js';
import type { Source } from './source.js';

/** In order of preference. */
const SEPARATORS = ['\t', ';', '|', ','];

/** Where a file's table is and how it is cut into cells. */
export interface Layout extends Located {
  readonly separator: string;
  /** Roughly how many rows there are. */
  readonly estimate: number;
  /** Rows from the whole file, for what the sample cannot settle: all of a small file, and some of a large one. */
  rows(): Iterable<Row>;
  /** The same without the cells that came as numbers, in a source that has such cells. */
  texts?(): Iterable<Row>;
}

type Line = Place & { readonly text: string };

export function findLayout(source: Source, options: ReadOptions): Layout {
  const cursor = new Cursor(source);
  while (cursor.line <= (options.skiprows ?? 0) && cursor.more()) cursor.nextLine();
  const lines = readHead(cursor);
  if (lines.length === 0) {
    throw new NotPrices(
      options.skiprows ? `nothing is left after ${option('skiprows')}.` : 'the file is empty.',
    );
  }
  const declared = /^\W?"?sep=(.)"?\s*$/i.exec(lines[0].text)?.[1];
  if (declared) lines.shift();
  const separator = options.separator ?? declared ?? separatorOf(lines);
  const found = locateTable(
    lines.map((line) => rowOf(line, separator)),
    options,
  );
  if (!found) {
    throw new NotPrices(
      `there is no table of dates and prices. The file starts: ${excerpt(lines[0]?.text ?? '')}\n` +
        `If it does hold one, set ${option('separator')} or ${option('skiprows')}.`,
    );
  }
  const { sample } = found;
  const start = sample[0];
  const bytes = source.size - start.position;
  const byLines = (bytes / (cursor.place.position - start.position)) * (cursor.line - start.line);
  const estimate = Math.min(byLines, bytes / start.cells.length);
  return {
    separator,
    ...found,
    estimate,
    *rows() {
      const stride = strideOf(estimate);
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
    if (/\d\d.*[,;\t| ]\W{0,3}\d/.test(line.text.slice(0, 200)) && !/^#(\W|\d{4})/.test(line.text))
      dataLike += 1;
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
