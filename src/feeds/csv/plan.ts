import { filledWidth } from './cells.js';
import { findClockColumn } from './clock-column.js';
import { findDateColumn } from './date-column.js';
import { decimalMarkOf } from './decimal-mark.js';
import { Heading, NONE } from './heading.js';
import type { Layout } from './layout.js';
import type { DecimalMark, NumberKind } from './numbers.js';
import type { ReadOptions } from './options.js';
import { findSymbolColumn, groupColumns } from './symbol-columns.js';
import { findTickers } from './tickers.js';
import type { TimeColumn } from './time-column.js';
import { type LineColumns, mapLines, PRICES, priceLinesOf } from './value-columns.js';

/** Everything that has to be known before the rows are read. */
export interface Plan {
  readonly heading: Heading;
  readonly date: TimeColumn;
  readonly clock?: TimeColumn;
  /** The column of symbols, or `NONE`. */
  readonly symbol: number;
  /** The lines of each symbol in a file that has them side by side. Any other file has one, named `''`. */
  readonly groups: ReadonlyMap<string, LineColumns>;
  /** The columns that are read as numbers. */
  readonly numbers: ReadonlyMap<number, NumberKind>;
  readonly decimal: DecimalMark;
  /** The named columns that the first rows end before. */
  readonly absent: readonly number[];
  /** A row with fewer cells is incomplete. */
  readonly leastWidth: number;
}

export function makePlan(layout: Layout, options: ReadOptions): Plan {
  const heading = new Heading(layout, options);
  const date = findDateColumn(heading, options);
  const dated = date.parts ?? [date.column];
  for (const column of dated.slice(1)) heading.roles[column] = undefined;
  const tickers = findTickers(heading, dated);
  for (const column of tickers) heading.roles[column] = undefined;
  const clock = findClockColumn(heading, date, options);
  // With no header, numbers before the date are row numbers or codes.
  const untimed = [...heading.names.keys()].filter(
    (column) => !dated.includes(column) && column !== clock?.column,
  );
  const symbol = findSymbolColumn(heading, untimed);
  const free = untimed.filter((column) => column !== symbol && (layout.header || column > date.column));
  const groups = new Map(
    [...groupColumns(heading, free, tickers)].map(([name, columns]) => [name, mapLines(heading, columns)]),
  );

  const numbers = new Map<number, NumberKind>();
  for (const lines of groups.values()) {
    for (const [line, column] of lines)
      if (numbers.get(column) !== 'price')
        numbers.set(
          column,
          kindOf(
            line,
            priceLinesOf(lines).includes(line),
            heading.mostly(column, (cell) => !/\d/.test(cell)),
            options,
          ),
        );
  }
  for (const column of [date.column, clock?.column, symbol]) {
    if (column !== undefined && numbers.has(column)) {
      throw heading.lacking(
        `${heading.label(column)} is asked to hold two things.`,
        'Give each its own column.',
      );
    }
  }
  const ofKind = (wanted: (kind: NumberKind) => boolean): number[] =>
    [...numbers].filter(([, kind]) => wanted(kind)).map(([column]) => column);
  const decimal =
    options.decimal ??
    decimalMarkOf(
      layout,
      ofKind((kind) => kind === 'price'),
      ofKind((kind) => kind !== 'price'),
    );
  const widest = Math.max(...layout.sample.map(({ cells }) => cells.length));
  const priced = new Set([...groups.values()].flatMap((lines) => PRICES.map((line) => lines.get(line))));
  const absent = [...numbers.keys()].filter((column) => column >= widest && !priced.has(column));
  const acted = ofKind((kind) => kind !== 'extra').filter((column) => !absent.includes(column));
  const needed = Math.max(...dated, clock?.column ?? NONE, symbol, ...acted) + 1;
  const named = layout.header ? filledWidth(heading.names) : filledWidth(layout.sample[0].cells);
  return {
    heading,
    date,
    clock,
    symbol,
    groups,
    numbers,
    decimal,
    absent,
    leastWidth: Math.max(needed, Math.min(named, heading.usualWidth)),
  };
}

/** A bad cell is refused only in a column that the run acts on. */
function kindOf(line: string, isPrice: boolean, holdsText: boolean, options: ReadOptions): NumberKind {
  if (line === 'volume' || line === 'openinterest') return 'amount';
  if (line === 'splits' && (options.splits === true || !holdsText)) return 'ratio';
  return isPrice || (line === 'dividends' && options.dividends === true) ? 'price' : 'extra';
}
