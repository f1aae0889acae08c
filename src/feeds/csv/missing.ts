import { show } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import { PRICE_COLUMNS } from '../bars.js';
import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { settleQuotes } from './quotes.js';
import { BadRow, listed, option, Refusal } from './refusal.js';
import { ADJUSTED, PRICES } from './value-columns.js';

/** Lines that are kept though every cell is empty, since a run may be told to use them. */
const MAY_BE_EMPTY = ['dividends', 'splits', 'bid', 'ask', 'spread', 'funding'];

/** Leaves every standard line present and, unless the feed has no prices, free of NaN. */
export function settleMissing(draft: Draft, options: ReadOptions): void {
  const { nullvalue = NaN } = options;
  dropAbsentColumns(draft);
  if (!Number.isNaN(nullvalue)) {
    for (const name of PRICE_COLUMNS) fill(draft, name, nullvalue);
  }
  dropEmptyColumns(draft);
  const { columns } = draft;
  const quoted = settleQuotes(draft, options);
  if (columns.has('close')) {
    settleZeros(draft, options);
    dropEmptyRows(draft, options, quoted);
    standInForPrices(draft, quoted);
  } else {
    const none = new Float64Array(draft.wall.length).fill(NaN);
    for (const name of PRICES) columns.set(name, none);
  }
  for (const name of ['volume', 'openinterest']) {
    if (columns.has(name)) fill(draft, name, 0);
    else columns.set(name, new Float64Array(draft.wall.length));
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

function dropAbsentColumns(draft: Draft): void {
  const { columns, lines, file } = draft;
  const absent = [...columns.keys()].filter(
    (name) => file.plan.absent.includes(lines.get(name)!) && columns.get(name)!.every(Number.isNaN),
  );
  if (absent.length === 0) return;
  for (const name of absent) columns.delete(name);
  draft.warn(
    `the header is longer than the rows: no row has the ${absent.length > 1 ? 'columns' : 'column'} ` +
      `${listed(absent.map((name) => draft.labelOf(name)))}. If it is another that they lack, correct the header.`,
  );
}

function dropEmptyColumns(draft: Draft): void {
  for (const [name, column] of draft.columns) {
    const unread = draft.file.table.unread.get(draft.lines.get(name)!);
    if (
      name !== 'close' &&
      name !== ADJUSTED &&
      (unread || !MAY_BE_EMPTY.includes(name)) &&
      column.every(Number.isNaN)
    ) {
      draft.columns.delete(name);
    } else if (unread) {
      const cause = `${draft.labelOf(name)} is ${show(unread.cell)}, which is not a number`;
      draft.warn(`${cause}, so lines.${name} has no value wherever that column has text.`, unread.line);
    }
  }
}

function dropPriceless(draft: Draft, bars: readonly number[], which: string): void {
  if (bars.length === 0) return;
  if (bars.length === draft.wall.length) throw new Refusal('no row has a price.');
  draft.warn(`skipped ${plural(bars.length, 'row')} ${which} (${draft.linesOf(bars)}).`);
  draft.drop(bars);
}

/** Exchanges write a halted day as zeros, with or without the last close. Nothing trades at those. */
function settleZeros(draft: Draft, { nullvalue }: ReadOptions): void {
  const { columns } = draft;
  const names = ['low', 'open', 'high'].filter((name) => columns.has(name));
  const close = columns.get('close')!;
  if (!columns.get(names[0] ?? 'close')!.includes(0)) return;
  const others = names.map((name) => columns.get(name)!);
  const zeros = [...close.keys()].filter((bar) => others.every((column) => column[bar] === 0));
  const halted = names.length > 0 ? zeros.filter((bar) => close[bar]) : [];
  if (halted.length > 0) {
    for (const name of names) {
      const column = columns.get(name)!.slice();
      for (const bar of halted) column[bar] = close[bar];
      columns.set(name, column);
    }
    const where = `${plural(halted.length, 'row')} (${draft.linesOf(halted)})`;
    draft.warn(
      `only the close is not 0 on ${where}, as when trading is halted, so it stands in for the other prices.`,
    );
  }
  const empty = zeros.filter((bar) => close[bar] === 0 || (names.length > 0 && Number.isNaN(close[bar])));
  dropPriceless(draft, empty, nullvalue === 0 ? 'whose prices are all empty or 0' : 'whose prices are all 0');
}

/** Several times as fast as `includes`. */
/** A row with no price at all is a holiday. One with only some is a fault. */
function dropEmptyRows(draft: Draft, options: ReadOptions, quoted: boolean): void {
  const names = PRICES.filter((name) => draft.columns.has(name));
  if (!quoted && !names.some((name) => isIncomplete(draft, name))) return;
  const missing = (count: (gaps: number) => boolean): number[] => {
    const prices = names.map((name) => draft.columns.get(name)!);
    const bars: number[] = [];
    for (let bar = 0; bar < draft.wall.length; bar++) {
      let gaps = 0;
      for (const column of prices) if (Number.isNaN(column[bar])) gaps++;
      if (gaps > 0 && count(gaps)) bars.push(bar);
    }
    return bars;
  };
  draft.reject(
    missing((gaps) => gaps < names.length),
    options,
    (bar) => {
      const name = names.find((each) => Number.isNaN(draft.columns.get(each)![bar]))!;
      const fault = `${draft.labelOf(name)} is empty or marked as missing, but the row has other prices`;
      return new BadRow(fault, 'Fill it in or remove the row.', draft.lineOf(bar));
    },
  );
  dropPriceless(
    draft,
    missing(() => true),
    'with no prices',
  );
}

function standInForPrices(draft: Draft, quoted: boolean): void {
  const { columns } = draft;
  const absent = PRICES.filter((name) => !columns.has(name));
  if (absent.length === 0) return;
  const close = columns.get('close')!;
  const open = columns.get('open') ?? close;
  const extreme = (pick: typeof Math.max): Float64Array =>
    open === close ? close : close.map((price, i) => pick(price, open[i]));
  draft.rangeless = !columns.has('high') && !columns.has('low');
  columns.set('open', open);
  if (!columns.has('high')) columns.set('high', extreme(Math.max));
  if (!columns.has('low')) columns.set('low', extreme(Math.min));
  if (quoted) return;
  const them = absent.join(', ').replace(/, (\w+)$/, ' or $1');
  draft.warn(
    absent.length === 3
      ? `there is one price column, ${draft.labelOf('close')}, so open, high and low equal the close.`
      : `there is no ${them} column, so the ${absent.includes('open') ? 'close stands' : 'open and close stand'} in. ` +
          `If the file has one, name it with ${option(absent[0])}.`,
  );
}

/** Currency platforms write a volume of 0 on most bars, and count ticks in another column. */
function useTickVolume({ columns, lines, file }: Draft): void {
  const [name, column] = [...lines].find(([, each]) => file.plan.heading.roles[each]?.role === 'ticks') ?? [];
  const ticks = name && columns.get(name);
  const volume = columns.get('volume')!;
  if (!ticks || volume.filter(Boolean).length * 2 >= volume.length) return;
  columns.set(
    'volume',
    ticks.map((count) => count || 0),
  );
  lines.set('volume', column!);
}
