/** The separator that stands for any run of blanks. */
export const BLANKS = ' ';

/** The cells of a record, or nothing if its quotes do not pair up. */
export function cellsOf(record: string, separator: string): string[] | undefined {
  const text = separator === BLANKS ? record.trim().replace(/\s+/g, BLANKS) : record;
  return (text.includes('"') ? splitQuoted(text, separator) : text.split(separator))?.map(cleanCell);
}

/** A quote counts only at the start of a cell. */
function splitQuoted(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  const endFrom = (at: number): number => {
    const end = text.indexOf(separator, at);
    return end < 0 ? text.length : end;
  };
  for (let start = 0, end; start <= text.length; start = end + separator.length) {
    const plain = text.slice(start, (end = endFrom(start)));
    if (!plain.trimStart().startsWith('"')) {
      cells.push(plain);
      continue;
    }
    const open = start + plain.indexOf('"');
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0) return undefined;
    if (text.slice(close + 1, (end = endFrom(close + 1))).trim()) return undefined;
    cells.push(text.slice(open + 1, close).replaceAll('""', '"'));
  }
  return cells;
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
