// Tells a table of closes from a table of bars. C, O, LOW, V and MO are tickers as well as names of fields.
import { mean } from '../../statistics/sample.js';
import type { Role } from './header-names.js';
import type { Heading } from './heading.js';
import { mostRows, valuesOf } from './sample-values.js';

const SHORT = /^([A-Z]{1,4}|[a-z]{1,4})$/;
/** Beside fewer other names than this, NAV, LAST or PRC is the close and not a ticker. */
const MANY = 5;
/** A bar's range is two or three times the step from one close to the next. */
const WIDEST_RANGE = 8;

/** The columns that each hold one symbol's closes, or none if the table is of another kind. */
export function findTickers(heading: Heading, dated: readonly number[]): number[] {
  const { names, roles } = heading;
  const others = [...names.keys()].filter(
    (column) => names[column] && !dated.includes(column) && !/^unnamed: \d/i.test(names[column]),
  );
  // Nearly every table of bars leaves here, before any cell is looked at.
  if (others.some((column) => isField(roles[column]?.role) && !SHORT.test(names[column]))) return [];
  const namesSymbols = (column: number): boolean =>
    roles[column]?.role === 'symbol' || roles[column]?.role === 'name';
  if (
    others.some(
      (column) => namesSymbols(column) && (!SHORT.test(names[column]) || !heading.mayBeNumeric(column)),
    )
  )
    return [];
  const columns = others.filter(
    (column) =>
      heading.mayBeNumeric(column) &&
      (!roles[column] || (SHORT.test(names[column]) && !isTiming(heading, column))),
  );
  return columns.length > 1 && !holdsBars(heading, columns) ? columns : [];
}

function isField(role: Role | undefined): boolean {
  return role !== undefined && !['date', 'time', 'symbol', 'name'].includes(role);
}

/** T and DAY are tickers too, but their prices are not whole numbers. */
function isTiming(heading: Heading, column: number): boolean {
  const role = heading.roles[column]?.role;
  if (role !== 'date' && role !== 'time') return false;
  return /^time$/i.test(heading.names[column]) || heading.mostly(column, (cell) => /^\d+$/.test(cell));
}

function holdsBars(heading: Heading, columns: readonly number[]): boolean {
  const find = (...roles: Role[]): number | undefined =>
    roles.flatMap((role) => heading.withRole(role, columns))[0];
  const [open, high, low, close, volume] = [
    find('open'),
    find('high'),
    find('low'),
    find('close', 'last'),
    find('volume'),
  ];
  const isCalled = (column: number | undefined, name: RegExp): boolean =>
    name.test(heading.names[column ?? -1] ?? '');
  const strangers = columns.filter((column) => !isField(heading.roles[column]?.role)).length;
  if (find('bid') !== undefined && find('ask') !== undefined) return true;
  if (isCalled(high, /^high$/i) && low !== undefined) return true;
  if (isCalled(close, /^(last|nav|prc|ltp|kurs|cena)$/i) && strangers < MANY) return true;
  if (close === undefined) return false;
  const closes = valuesOf(heading, close);
  const wholePrices = strangers > 0 && closes.every(Number.isInteger);
  if (volume !== undefined && !movesLikePrice(valuesOf(heading, volume), wholePrices)) return true;
  if (high !== undefined && low !== undefined) {
    // Either way round, so that swapped columns are refused as such.
    const [highs, lows] = [valuesOf(heading, high), valuesOf(heading, low)];
    if (!mostRows(closes, (price, row) => (highs[row] - price) * (price - lows[row]) >= 0, 0.8)) return false;
    // One stock's price may happen to lie between two others, but far from both for the steps that it takes.
    const steps = mean(closes.map((price, row) => Math.abs(price - closes[row - 1]) || 0));
    const ranges = mean(highs.map((price, row) => (row > 0 && Math.abs(price - lows[row])) || 0));
    return (strangers < MANY && volume === undefined) || ranges < WIDEST_RANGE * steps;
  }
  if (strangers > 0 || open === undefined || volume !== undefined) return false;
  const opens = valuesOf(heading, open);
  return mostRows(closes, (price, row) => Math.abs(opens[row] / price - 1) < 0.1, 0.8);
}

/** Volumes jump from bar to bar, or are whole numbers where prices are not. */
function movesLikePrice(values: readonly number[], wholePrices: boolean): boolean {
  const known = values.filter((value) => !Number.isNaN(value));
  if (known.length === 0) return true;
  const steady = mostRows(
    known,
    (value, row) => row === 0 || Math.abs(value / known[row - 1] - 1) < 0.2,
    0.8,
  );
  return steady && (wholePrices || !known.every(Number.isInteger));
}
