// Numbers are formatted by hand: Intl takes longer to start than a small backtest takes to run.

/** `1,234.57`, the same in every locale. */
export function formatNumber(value: number, decimals = 2): string {
  const [whole, fraction] = value.toFixed(decimals).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  const text = fraction === undefined ? grouped : `${grouped}.${fraction}`;
  return /^-[0.]+$/.test(text) ? text.slice(1) : text;
}

export function formatCount(count: number): string {
  if (!Number.isSafeInteger(count) || count < 0) return formatNumber(count, 0);
  if (count < 1000) return String(count);
  return `${formatCount(Math.floor(count / 1000))},${String(count % 1000).padStart(3, '0')}`;
}

/** "1 bar", "1,200 bars". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Text for a terminal: control and direction characters are spelt out instead of obeyed. Newlines stay. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export type CsvCell = string | number | boolean | null | undefined;

/** One CSV line with its newline. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvRow(cells: readonly CsvCell[], separator = ','): string {
  return `${cells.map((cell) => csvCell(cell, separator)).join(separator)}\n`;
}

function csvCell(cell: CsvCell, separator: string): string {
  if (cell == null || Number.isNaN(cell)) return '';
  if (typeof cell !== 'string') return String(cell);
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}
