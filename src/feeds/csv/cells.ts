import { csvParser } from '#platform/packages';

/** The separator that stands for any run of blanks. */
export const BLANKS = ' ';

/** The cells of a record, or nothing if its quotes do not pair up. */
export function cellsOf(record: string, separator: string): string[] | undefined {
  if (record.includes('"')) return parseRecord(record, separator);
  return (separator === BLANKS ? record.trim().split(/\s+/) : record.split(separator)).map(cleanCell);
}

/** The same through csv-parse, which only a record with quotes needs. */
export function parseRecord(record: string, delimiter: string): string[] | undefined {
  const { parse, CsvError } = csvParser();
  const text = delimiter === BLANKS ? record.trim().replace(/\s+/g, BLANKS) : record.replace(/^\ufeff/, '');
  try {
    const [cells = ['']] = parse(text, { delimiter, record_delimiter: '\n', trim: true, relax_quotes: true });
    return cells.map(cleanCell);
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** Drops padding, invisible marks, and the wrappers that make spreadsheets keep a value as text. */
export function cleanCell(cell: string): string {
  const text = cell.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').trim();
  if (text.startsWith("'")) return text.slice(1, text.endsWith("'") ? -1 : undefined);
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** Whether a row starts like a comment. A spreadsheet's #REF! or ##### is a broken cell. */
export function startsWithHash([first = '']: readonly string[]): boolean {
  return first.startsWith('#') && !/^#(#{4,}|N\/A|[A-Z/0]+[!?])$/.test(first);
}

/** The number of cells, leaving out empty ones at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
