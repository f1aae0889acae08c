// Numbers from a table's first rows, for telling its columns apart before the decimal mark is known.
import type { Heading } from './heading.js';
import type { Row } from './locate.js';
import { parseNumber } from './numbers.js';

/** NaN for a cell that is no number. */
export function valuesOf(
  heading: Heading,
  column: number,
  rows: readonly Row[] = heading.layout.sample,
): number[] {
  const comma = heading.cells(column).some((cell) => /,(\d\d?|\d{4,})$/.test(cell));
  const mark =
    comma || (heading.layout.separator === ';' && heading.mostly(column, (cell) => /,\d+$/.test(cell)))
      ? ','
      : '.';
  return rows.map(({ cells }) => parseNumber(cells[column] ?? '', mark, 'amount') ?? NaN);
}

/** Whether at least `share` of the values that are there pass a test. */
export function mostRows(
  values: readonly number[],
  test: (value: number, row: number) => boolean,
  share: number,
): boolean {
  const known = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  return known.length > 0 && known.filter((row) => test(values[row], row)).length >= known.length * share;
}
