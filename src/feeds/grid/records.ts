import { isPlainObject } from '../../checks/values.js';
import { refuseWidth } from '../csv/locate.js';
import { columnOf, type Grid, type GridFacts } from './grid.js';

export type Fields = Record<string, unknown>;

/** A grid with a column for each key that any record has. What is no record becomes a row of one cell. */
export function gridOfRecords(facts: Omit<GridFacts, 'names'>, records: readonly unknown[]): Grid {
  const nested = isObject(records[0]) && Object.values(records[0]).some(isPlainObject);
  const flat = nested ? records.map((record) => (isObject(record) ? flatten(record) : record)) : records;
  const keys = new Set<string>();
  for (const record of flat) {
    if (isObject(record)) for (const key in record) keys.add(key);
    refuseWidth(keys.size);
  }
  const names = [...keys];
  const even = flat.every(isObject);
  return {
    ...facts,
    names,
    count: flat.length,
    row: (index) => {
      const record = flat[index];
      return isObject(record) ? names.map((name) => record[name]) : [record];
    },
    column: (index) =>
      even ? columnOf((flat as Fields[]).map((record) => record[names[index]])) : undefined,
  };
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `{ bid: { o } }` becomes `{ 'bid o' }`, and a wrapper such as `{ $date }` gives way to what it holds. */
function flatten(record: Fields): Fields {
  const entries = Object.entries(record);
  const groups = entries.filter(([, value]) => isPlainObject(value) && Object.keys(value).length > 1);
  return Object.fromEntries(
    entries.flatMap(([key, value]): [string, unknown][] => {
      if (!isPlainObject(value)) return [[key, value]];
      const inner = Object.entries(flatten(value));
      if (inner.length === 1 && Object.keys(value).length === 1) return [[key, inner[0][1]]];
      return inner.map(([name, cell]) => [
        groups.length > 1 || name in record ? `${key} ${name}` : name,
        cell,
      ]);
    }),
  );
}
