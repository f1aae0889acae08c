// Rows in memory that are not in ArrayData's own form. They are read as a file's would be.
import { DAY } from '../../time/timeframe.js';
import type { LoadedFeed } from '../bars.js';
import { roleOf, wordsOf } from '../csv/header-names.js';
import { SAMPLE } from '../csv/locate.js';
import type { ReadOptions } from '../csv/options.js';
import { naming } from '../csv/refusal.js';
import { settle } from '../csv/settle.js';
import { Symbols } from '../csv/symbols.js';
import { cellOf } from '../csv/time-column.js';
import { type FeedOptions, rangeOf } from '../feed-options.js';
import { type Grid, gridOfRows, spell } from './grid.js';
import { planOf, readGrid } from './read-grid.js';
import { gridOfRecords, isObject } from './records.js';

const FACTS = { format: 'rows', unit: 'row' } as const;
const PRICE_ROLES = ['open', 'high', 'low', 'close', 'last', 'adjusted'];

/** Whether a record has a key that is a price by any of its names, or has a bid and an ask. */
export function hasPrices(record: object): boolean {
  const keys = Object.entries(record).flatMap(([key, value]) => [
    key,
    ...(isObject(value) ? Object.keys(value) : []),
  ]);
  const roles = keys.map((key) => roleOf(key)?.role ?? '');
  return (
    roles.some((role) => PRICE_ROLES.includes(role)) ||
    (roles.includes('bid') && roles.includes('ask')) ||
    keys.some((key) => /^(bid|ask|mid)close$|^close(bid|ask|mid)$/.test(wordsOf(key).join('')))
  );
}

/** `endless` says that the rows may go on for ever, so that they are taken only up to `todate`. */
export function loadRows(
  label: string,
  rows: Iterable<unknown>,
  endless: boolean,
  given: FeedOptions,
): LoadedFeed {
  const list: unknown[] = [];
  let isPast: ((row: unknown) => boolean) | undefined;
  for (const row of rows) {
    if (list.length === SAMPLE && endless)
      isPast = naming({ label, ...FACTS }, () => pastTodate(list, optionsOf(list, given)));
    if (isPast?.(row)) break;
    list.push(row);
  }
  const options = optionsOf(list, given);
  const grid = naming({ label, ...FACTS }, () => gridOf(list));
  return settle(new Symbols(readGrid(label, grid, options)).draft(options.symbol), options);
}

function optionsOf([first]: readonly unknown[], given: FeedOptions): ReadOptions {
  return isObject(first) && !hasPrices(first) ? { ...given, close: null } : given;
}

function gridOf(list: readonly unknown[]): Grid {
  if (isObject(list[0]) && !ArrayBuffer.isView(list[0])) return gridOfRecords(FACTS, list);
  return gridOfRows(
    FACTS,
    list.map((row) =>
      Array.isArray(row) ? row : ArrayBuffer.isView(row) ? [...(row as Float64Array)] : [row],
    ),
  );
}

/** Nothing where there is no `todate`, or the first rows do not run oldest first. */
function pastTodate(head: readonly unknown[], options: ReadOptions): ((row: unknown) => boolean) | undefined {
  const [, last] = rangeOf(options);
  if (last === Infinity) return undefined;
  const { date } = planOf(gridOf(head), options);
  const timeOf = (row: unknown): number =>
    date.read(
      cellOf(
        date,
        gridOf([head[0], row])
          .row(1)
          .map((cell) => spell(cell)),
      ),
    )?.wall ?? NaN;
  // A day covers any offset from UTC.
  return timeOf(head[1]) > timeOf(head.at(-1)) ? undefined : (row) => timeOf(row) > last + DAY;
}
