import { type CsvCell, csvRow } from '../../base/text.js';

/** The lines of a CSV file with a column for each entry of `columns`, and a row for each item. */
export function* csvLines<Item>(
  columns: Readonly<Record<string, (item: Item) => CsvCell>>,
  items: Iterable<Item>,
): Generator<string> {
  const readers = Object.values(columns);
  yield csvRow(Object.keys(columns));
  for (const item of items) yield csvRow(readers.map((read) => read(item)));
}
