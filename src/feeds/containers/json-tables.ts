// Finds the tables in a JSON value by their shapes, wherever an API has put them.
import { roleOf, wordsOf } from '../csv/header-names.js';
import type { Grid, GridFacts } from '../grid/grid.js';
import { type Fields, isObject } from '../grid/records.js';
import { hasPrices } from '../grid/rows-in-memory.js';
import { gridOfList, gridOfObject, hasOwnTime, isListOfRows, isScalar } from './json-shapes.js';
import { validZone } from './zones.js';

export interface JsonTable {
  /** The symbol that is stated beside it, or else the key that it is under. */
  readonly name: string;
  readonly grid: Grid;
}

/** What the objects around a table say of it. */
interface Context {
  readonly name: string;
  readonly symbol?: string;
  readonly zone?: string;
  readonly unit: Grid['unit'];
}

type Found = JsonTable & Pick<Context, 'symbol'>;

/** Keys that say what a list is, and not whose. */
const GENERIC =
  /^(data|results?|values|items|list|rows|candles|bars|klines|ohlcv?|prices|quotes|historical|history)$/i;

export function findTables(value: unknown, unit: Grid['unit']): JsonTable[] {
  // One line of JSON Lines is a record alone.
  const lone =
    isObject(value) && hasOwnTime(value) && hasPrices(value) && Object.values(value).every(isScalar);
  const tables = tablesIn(lone ? [value] : value, { name: '', unit });
  const bySymbol = new Set(tables.map(({ symbol }) => symbol)).size === tables.length;
  return tables.map(({ name, symbol, grid }) => ({ name: (bySymbol && symbol) || name, grid }));
}

function tablesIn(value: unknown, outer: Context): Found[] {
  if (Array.isArray(value)) {
    const first = value.find((each) => each !== null);
    // A list of answers, each with a table in it, is no table itself.
    const holdsTables = isObject(first) && (!hasOwnTime(first) || Object.values(first).some(isListOfRows));
    const inner = holdsTables && tablesIn(first, outer).length > 0;
    if (inner) return value.flatMap((each) => tablesIn(each, outer));
    return tableOf(gridOfList(value, factsOf(outer)), outer);
  }
  if (!isObject(value)) return [];
  const context = {
    ...outer,
    symbol: stated(value, isSymbol) ?? outer.symbol,
    zone: stated(value, isZone) ?? outer.zone,
  };
  const grid = gridOfObject(value, factsOf(context));
  if (grid) return tableOf(grid, context);
  return Object.entries(value)
    .filter(([key]) => !['dividends', 'splits'].includes(roleOf(key)?.role ?? ''))
    .flatMap(([key, inner]) =>
      tablesIn(inner, context.name && GENERIC.test(key) ? context : { ...context, name: key }),
    );
}

function factsOf({ unit, zone }: Context): GridFacts {
  return { format: 'JSON', unit, zone };
}

function tableOf(grid: Grid | undefined, { name, symbol }: Context): Found[] {
  return grid ? [{ name, symbol, grid }] : [];
}

function isSymbol(words: string, value: string): boolean {
  return /^(symbol|ticker|instrument|pair)$/.test(words) && value !== '';
}

function isZone(words: string, value: string): boolean {
  return /timezone|^tz$/.test(words) && validZone(value) !== undefined;
}

/** A text that an object states, itself or in a block of metadata. */
function stated(fields: Fields, test: (words: string, value: string) => boolean): string | undefined {
  const entries = Object.entries(fields).slice(0, 100);
  const blocks = entries.flatMap(([key, value]) => {
    if (!isObject(value)) return [];
    if (key === 'schema' && Array.isArray(value.fields)) return value.fields.filter(isObject);
    return /meta|info/i.test(key) ? [value] : [];
  });
  const found = [...entries, ...blocks.flatMap((block) => Object.entries(block))].find(
    ([key, value]) => typeof value === 'string' && test(wordsOf(key).join('').replace(/^\d+/, ''), value),
  );
  return found?.[1] as string | undefined;
}
