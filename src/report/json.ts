import { BacktestError, messageOf } from '../base/errors.js';
import { describeLine, Line } from '../lines/line.js';
import { DataFeed } from '../feeds/data-feed.js';

/** JSON for results. What `JSON.stringify` would drop or refuse (maps, sets, classes, feeds) gets a plain form. */
export function toJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, plainForm, indent);
  } catch (error) {
    const reason = messageOf(error).split('\n')[0];
    throw new BacktestError(
      `A param or an analyzer's result cannot be written as JSON (${reason}). Keep them plain data.`,
    );
  }
}

function plainForm(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || value instanceof DataFeed) return value.name;
  if (value instanceof Line) return describeLine(value);
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, inner]) => [plainForm('', key), inner]));
  if (value instanceof Set || ArrayBuffer.isView(value)) return [...(value as Iterable<unknown>)];
  return value;
}
