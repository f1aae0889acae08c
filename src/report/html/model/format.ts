import { formatNumber } from '../../../base/text.js';
import type { Cell, Format, Style } from './table.js';

const DIGITS = 6;

const FORMATS: Record<Format, (value: number) => string> = {
  plain,
  count: (value) => formatNumber(value, 0),
  // An account in bitcoin has real amounts under a cent.
  money: (value) =>
    Math.abs(value) < 0.01 && Math.abs(value) >= 1e-8 ? plain(+value.toPrecision(2)) : formatNumber(value),
  ratio: (value) => formatNumber(value),
  percent: (value) => `${formatNumber(value * 100)}%`,
};

export function formatCell(cell: Cell, { format = 'plain', decimals, signed }: Style = {}): string {
  if (cell === null || Number.isNaN(cell)) return '–';
  if (typeof cell !== 'number') return String(cell);
  const text = decimals === undefined ? FORMATS[format](cell) : formatNumber(cell, decimals);
  return signed && cell > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

function plain(value: number): string {
  const size = Math.abs(value);
  if (value === 0) return '0';
  if (size < 1e-8 || size >= 1e21) return value.toExponential(2);
  const decimals = Math.max(2, DIGITS - 1 - Math.floor(Math.log10(size)));
  return formatNumber(value, decimals).replace(/\.?0+$/, '');
}
