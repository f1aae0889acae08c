// The shapes in which JSON holds a table.
import { show } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import { splitDate } from '../csv/dates.js';
import { roleOf } from '../csv/header-names.js';
import { Refusal } from '../csv/refusal.js';
import { type Grid, type GridFacts, gridOfColumns, gridOfRows } from '../grid/grid.js';
import { type Fields, gridOfRecords, isObject } from '../grid/records.js';

const COLUMN_NAMES = /^(columns|column_?names|fields|headers?|cols|names)$/i;

export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

export function isListOfRows(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > 0 && !isScalar(value[0]);
}

function isTimeName(key: string): boolean {
  return ['date', 'time'].includes(roleOf(key)?.role ?? '');
}

function isTime(value: unknown): boolean {
  return /^-?\d{9,19}(\.\d+)?$/.test(`${value}`) || splitDate(`${value}`) !== undefined;
}

export function hasOwnTime(record: Fields): boolean {
  return Object.entries(record).some(([key, value]) => isScalar(value) && isTimeName(key));
}

export function gridOfList(list: readonly unknown[], facts: GridFacts): Grid | undefined {
  const first = list.find((each) => each !== null);
  if (isObject(first)) return gridOfRecords(facts, list);
  if (Array.isArray(first)) {
    // Pages of rows, one after another.
    if (Array.isArray(first[0])) return gridOfList(list.flat(), facts);
    return gridOfRows(
      facts,
      list.map((row) => (Array.isArray(row) ? row : [row])),
    );
  }
  const joined = typeof first === 'string' && first.includes(',') && isTime(first.split(',')[0]);
  return joined
    ? gridOfRows(
        facts,
        list.map((row) => `${row}`.split(',')),
      )
    : undefined;
}

/** The table that an object is, if it is one. */
export function gridOfObject(fields: Fields, facts: GridFacts): Grid | undefined {
  return (
    keyedByTime(fields, facts) ??
    withColumnNames(fields, facts) ??
    parallelLists(fields, facts) ??
    keyedByColumn(fields, facts)
  );
}

/** `{ columns, index, data }`, as pandas splits a table and as many APIs answer. */
function withColumnNames(fields: Fields, facts: GridFacts): Grid | undefined {
  const entries = Object.entries(fields);
  const names = entries.find(([key, value]) => COLUMN_NAMES.test(key) && Array.isArray(value))?.[1] as
    unknown[] | undefined;
  const rows = entries.find(
    ([key, value]) =>
      key !== 'index' && !COLUMN_NAMES.test(key) && isListOfRows(value) && Array.isArray(value[0]),
  )?.[1];
  if (!names || !Array.isArray(rows) || !rows.every(Array.isArray)) return undefined;
  // A header of two levels has a list for each column.
  const spelt = names.map((name) => (isObject(name) ? `${name.name ?? ''}` : [name].flat().join(' ').trim()));
  const { index } = fields;
  if (!Array.isArray(index)) return gridOfRows({ ...facts, names: spelt }, rows);
  const levels = [index[0]].flat().map((key) => (typeof key === 'string' && !isTime(key) ? 'symbol' : ''));
  return gridOfRows(
    { ...facts, names: [...levels, ...spelt] },
    rows.map((row, i) => [...[index[i]].flat(), ...row]),
  );
}

/** A list of times, and lists as long beside or below it. */
function parallelLists(fields: Fields, facts: GridFacts): Grid | undefined {
  const isColumn = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.length > 0 && isScalar(value[0]);
  const times = Object.entries(fields).find(
    ([key, value]) =>
      isColumn(value) &&
      (isTimeName(key) || isTimeName(key.replace(/s$/, '')) || /^(index|ticks)$/.test(key)),
  );
  if (!times) return undefined;
  const { length } = times[1] as unknown[];
  const gather = (value: unknown): [string, unknown[]][] =>
    Object.entries(isScalar(value) ? {} : (value as Fields)).flatMap(
      ([key, inner]): [string, unknown[]][] => {
        if (!isColumn(inner)) return gather(inner);
        // A list of prices that is too short is kept, so that it is refused.
        return inner.length === length || roleOf(key) ? [[key, inner]] : [];
      },
    );
  const lists = gather(fields).filter(([, list]) => list !== times[1]);
  if (lists.length === 0) return undefined;
  const short = lists.find(([, list]) => list.length !== length);
  if (short) {
    throw new Refusal(
      `the list ${show(short[0])} has ${plural(short[1].length, 'value')} for ${plural(length, 'time')}, so they cannot be paired. Download the file again.`,
    );
  }
  const names = [isTimeName(times[0]) ? times[0] : 'timestamp', ...lists.map(([key]) => key)];
  return gridOfColumns(
    { ...facts, names },
    [times[1] as unknown[], ...lists.map(([, list]) => list)].map((values) => ({ values })),
  );
}

/** A record, a row or a close under each time, or a record under each row's number. */
function keyedByTime(fields: Fields, facts: GridFacts): Grid | undefined {
  const keys = Object.keys(fields);
  const rows = Object.values(fields);
  if (keys.length === 0 || isListOfRows(rows[0])) return undefined;
  const numbered = keys.every((key) => /^\d{1,8}$/.test(key)) && isObject(rows[0]) && hasOwnTime(rows[0]);
  if (numbered) return gridOfRecords(facts, rows);
  if (!isTime(keys[0]) && !isTime(keys.at(-1))) return undefined;
  if (Array.isArray(rows[0]))
    return gridOfRows(
      facts,
      rows.map((row, i) => [keys[i], row].flat()),
    );
  // Six digits are as likely the code of a stock, with a table under it.
  if (isObject(rows[0]) && !Object.values(rows[0]).some(isScalar)) return undefined;
  return gridOfRecords(
    facts,
    rows.map((row, i) => ({ '': keys[i], ...(isObject(row) ? row : { close: row }) })),
  );
}

/** For each column, its cells under their times or their rows' numbers. */
function keyedByColumn(fields: Fields, facts: GridFacts): Grid | undefined {
  const columns = Object.values(fields);
  const isSeries = (column: unknown): column is Fields =>
    isObject(column) && Object.values(column).every(isScalar);
  if (columns.length === 0 || !columns.every(isSeries)) return undefined;
  const keys = [...new Set(columns.flatMap((column) => Object.keys(column)))];
  if (keys.length === 0 || !(isTime(keys[0]) || isTime(keys.at(-1)) || /^\d+$/.test(keys[0])))
    return undefined;
  const all = [keys, ...columns.map((column) => keys.map((key) => column[key]))];
  return gridOfColumns(
    { ...facts, names: ['', ...Object.keys(fields)] },
    all.map((values) => ({ values })),
  );
}
