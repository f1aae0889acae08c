import { show } from '../../base/errors.js';
import { EARLIEST, LATEST } from '../csv/calendar.js';
import { cleanCell } from '../csv/cells.js';
import type { DecimalMark } from '../csv/numbers.js';

export interface Column {
  /** In a `Float64Array`, NaN is a missing value. */
  readonly values: ArrayLike<unknown>;
  /** Set where the values are milliseconds since 1970: instants, or what a clock showed. */
  readonly time?: 'instant' | 'wall';
}

/** A table that is in memory already, with cells of any type. Every source but text is handed over as one. */
export interface Grid {
  /** Such as `'JSON'`. */
  readonly format: string;
  readonly unit: 'line' | 'row';
  /** Without them, a header is looked for among the rows. */
  readonly names?: readonly string[];
  /** The zone that the source names for its times. */
  readonly zone?: string;
  readonly count: number;
  row(index: number): readonly unknown[];
  /** Nothing where rows differ in length. */
  column(index: number): Column | undefined;
}

export type GridFacts = Pick<Grid, 'format' | 'unit' | 'names' | 'zone'>;

export function gridOfRows(facts: GridFacts, rows: readonly (readonly unknown[])[]): Grid {
  const width = facts.names?.length ?? rows[0]?.length;
  const even = rows.every((row) => row.length === width);
  return {
    ...facts,
    count: rows.length,
    row: (index) => rows[index],
    column: (index) => (even ? columnOf(rows.map((row) => row[index])) : undefined),
  };
}

export function gridOfColumns(facts: GridFacts, columns: readonly Column[]): Grid {
  return {
    ...facts,
    count: columns[0]?.values.length ?? 0,
    row: (index) =>
      columns.map(({ values, time }) => (time ? spellTime(values[index] as number, time) : values[index])),
    column: (index) => columns[index],
  };
}

export function columnOf(values: readonly unknown[]): Column {
  return values.every(isDate) ? { values: Float64Array.from(values, Number), time: 'instant' } : { values };
}

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]';
}

/** A cell as a text file would have it. */
export function spell(cell: unknown, mark: DecimalMark = '.'): string {
  if (typeof cell === 'string') return cleanCell(cell);
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : `${cell}`.replace('.', mark);
  if (cell === null || cell === undefined) return '';
  if (isDate(cell)) return spellTime(cell.getTime(), 'instant');
  // Luxon's values, and the decimals of many packages, spell themselves.
  const json = (cell as { toJSON?: () => unknown }).toJSON?.();
  return typeof json === 'string' ? json : show(cell);
}

export function spellTime(time: number, kind: NonNullable<Column['time']>): string {
  if (Number.isNaN(time)) return '';
  if (time < EARLIEST || time >= LATEST) return 'out of range';
  return new Date(time).toISOString().slice(0, kind === 'instant' ? undefined : -1);
}

/** Milliseconds since midnight as a time of day. */
export function spellClock(time: number): string {
  return spellTime(time, 'wall').slice(11);
}
