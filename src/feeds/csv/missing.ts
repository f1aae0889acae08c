import { show } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import { PRICE_COLUMNS } from '../bars.js';
import type { Draft } from './draft.js';
import type { CSVOptions } from './options.js';
import { option, Refusal } from './refusal.js';
import { ADJUSTED, PRICES } from './value-columns.js';

/** Leaves every standard line present and free of NaN. */
export function settleMissing(draft: Draft, options: CSVOptions): void {
  const { nullvalue = NaN } = options;
  if (!Number.isNaN(nullvalue)) {
    for (const name of PRICE_COLUMNS) fill(draft, name, nullvalue);
  }
  dropEmptyColumns(draft);
  dropEmptyRows(draft);
  standInForPrices(draft);
  const { columns, wall } = draft;
  for (const name of ['volume', 'openinterest']) {
    if (columns.has(name)) fill(draft, name, 0);
    else columns.set(name, new Float64Array(wall.length));
  }
  // Some vendors write a ratio of 1 where others write 0 or nothing.
  const splits = columns.get('splits')?.map((ratio) => (ratio === 1 ? 0 : ratio || 0));
  if (splits) columns.set('splits', splits);
  fill(draft, 'dividends', 0);
  if (options.volume === undefined) useTickVolume(draft);
}

function isIncomplete({ file, lines }: Draft, name: string): boolean {
  return file.table.incomplete.has(lines.get(name)!);
}

function fill(draft: Draft, name: string, value: number): void {
  const column = isIncomplete(draft, name) && draft.columns.get(name);
  if (column)
    draft.columns.set(
      name,
      column.map((each) => (Number.isNaN(each) ? value : each)),
    );
}

function dropEmptyColumns(draft: Draft): void {
  for (const [name, column] of draft.columns) {
    const unread = draft.file.table.unread.get(draft.lines.get(name)!);
    const mayBeEmpty = name === 'dividends' || name === 'splits';
    if (name !== 'close' && name !== ADJUSTED && (unread || !mayBeEmpty) && column.every(Number.isNaN)) {
      draft.columns.delete(name);
    } else if (unread) {
      const cause = `${draft.labelOf(name)} is ${show(unread.cell)}, which is not a number`;
      draft.warn(`${cause}, so lines.${name} has no value wherever that column has text.`, unread.line);
    }
  }
}

/** A row with no price at all is a holiday. One with only some is a fault. */
function dropEmptyRows(draft: Draft): void {
  const names = PRICES.filter((name) => draft.columns.has(name));
  const prices = names.map((name) => draft.columns.get(name)!);
  if (!names.some((name) => isIncomplete(draft, name))) return;
  const empty: number[] = [];
  for (let bar = 0; bar < draft.wall.length; bar++) {
    const missing = prices.findIndex((column) => Number.isNaN(column[bar]));
    if (missing < 0) continue;
    if (!prices.every((column) => Number.isNaN(column[bar]))) {
      const cause = `${draft.labelOf(names[missing])} is empty or marked as missing, but the row has other prices.`;
      throw new Refusal(`${cause} Fill it in or remove the row.`, draft.lineOf(bar));
    }
    empty.push(bar);
  }
  if (empty.length === 0) return;
  if (empty.length === draft.wall.length) throw new Refusal('no row has a price.');
  draft.warn(`skipped ${plural(empty.length, 'row')} with no prices (${draft.linesOf(empty)}).`);
  draft.drop(empty);
}

function standInForPrices(draft: Draft): void {
  const { columns } = draft;
  const absent = PRICES.filter((name) => !columns.has(name));
  if (absent.length === 0) return;
  const close = columns.get('close')!;
  const open = columns.get('open') ?? close;
  columns.set('open', open);
  if (!columns.has('high'))
    columns.set(
      'high',
      close.map((price, i) => Math.max(price, open[i])),
    );
  if (!columns.has('low'))
    columns.set(
      'low',
      close.map((price, i) => Math.min(price, open[i])),
    );
  const them = absent.join(', ').replace(/, (\w+)$/, ' or $1');
  draft.warn(
    absent.length === 3
      ? `there is one price column, ${draft.labelOf('close')}, so open, high and low equal the close.`
      : `there is no ${them} column, so the ${absent.includes('open') ? 'close stands' : 'open and close stand'} in. ` +
          `If the file has one, name it with ${option(absent[0])}.`,
  );
}

/** Currency platforms write a volume of 0 and count ticks in another column. */
function useTickVolume({ columns, lines, file }: Draft): void {
  const [name, column] = [...lines].find(([, each]) => file.plan.heading.roles[each]?.role === 'ticks') ?? [];
  const ticks = name && columns.get(name);
  if (!ticks || columns.get('volume')!.some(Boolean)) return;
  columns.set(
    'volume',
    ticks.map((count) => count || 0),
  );
  lines.set('volume', column!);
}
