import { show } from '../../base/errors.js';
import type { Layout } from './layout.js';
import type { Row } from './locate.js';
import { type DecimalMark, parseNumber } from './numbers.js';
import { option, Refusal } from './refusal.js';

/** Among commas, this many rows with no sign of a decimal comma are taken to mean that there is none. */
const PATIENCE = 100;
const THREE_DIGITS = /\d[.,]\d{3}/;

interface Found {
  cell: string;
  line: number;
}

/**
 * The decimal mark, from the first row with a number that only one mark explains. The `prices` columns
 * speak first, then the `others`.
 */
export function decimalMarkOf(
  layout: Layout,
  prices: readonly number[],
  others: readonly number[],
): DecimalMark {
  const commas = layout.separator === ',' || layout.texts !== undefined;
  let doubtful: Found | undefined;
  let doubtfulOther: Found | undefined;
  let [seen, ungrouped, wholePrices] = [0, false, false];
  for (const row of layout.texts?.() ?? layout.rows()) {
    const mark = vote(row, prices) ?? vote(row, others);
    if (mark) return mark;
    for (const cell of prices.map((column) => row.cells[column] ?? '')) {
      if (THREE_DIGITS.test(cell)) doubtful ??= { cell, line: row.line };
      else wholePrices ||= /\d/.test(cell);
    }
    const cell = others.map((column) => row.cells[column] ?? '').find((each) => THREE_DIGITS.test(each));
    if (cell) doubtfulOther ??= { cell, line: row.line };
    ungrouped ||= others.some((column) => /^\d{4,}$/.test(row.cells[column] ?? ''));
    if (++seen > PATIENCE && commas && !doubtful?.cell.includes(',')) break;
  }
  const european = layout.separator === ';';
  if (european) doubtful ??= doubtfulOther;
  if (!doubtful) return '.';
  // Every price has three decimals, as yen rates do, or none and a thousands mark.
  const mark = doubtful.cell.includes(',') ? ',' : '.';
  if (!wholePrices && (european ? ungrouped : mark === '.')) return mark;
  if (mark === '.' && commas) return mark;
  const readings = (['.', ','] as const).map((each) => parseNumber(doubtful.cell, each, 'price'));
  throw new Refusal(
    `${show(doubtful.cell)} could be ${readings.join(' or ')}, and nothing in the file says which. ` +
      `Set ${option('decimal')} to "." for the first or "," for the second.`,
    doubtful.line,
  );
}

function vote({ cells }: Row, columns: readonly number[]): DecimalMark | undefined {
  let balance = 0;
  for (const column of columns) {
    const cell = cells[column] ?? '';
    // No thousands mark has other than three digits after it, so the usual price needs no parsing.
    if (/^\d+\.(\d\d?|\d{4,})$/.test(cell)) balance += 1;
    else
      balance +=
        Number(parseNumber(cell, '.', 'extra') !== undefined) -
        Number(parseNumber(cell, ',', 'extra') !== undefined);
  }
  if (balance === 0) return undefined;
  return balance > 0 ? '.' : ',';
}
