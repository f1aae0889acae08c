// Reads whatever users put in params and results.
import { Line } from '../../../lines/line.js';
import { DataFeed } from '../../../feeds/data-feed.js';
import type { Cell } from '../model/table.js';

const LONGEST_TEXT = 500;
const MOST_INLINE = 12;

/** The parts of a list, map or object. They are read one by one, as there may be millions. */
export interface Parts {
  readonly isList: boolean;
  readonly count: number;
  keyAt(index: number): string;
  valueAt(index: number): unknown;
}

/** Undefined for a value that has no parts. */
export function partsOf(given: unknown): Parts | undefined {
  const value = plainForm(given);
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Map) {
    const keys = [...value.keys()];
    const keyAt = (i: number): string => String(cellOf(keys[i]));
    return { isList: false, count: keys.length, keyAt, valueAt: (i) => value.get(keys[i]) };
  }
  if (Symbol.iterator in value) {
    const items = Array.isArray(value) ? value : [...(value as Iterable<unknown>)];
    return { isList: true, count: items.length, keyAt: String, valueAt: (i) => items[i] };
  }
  const keys = Object.keys(value);
  return {
    isList: false,
    count: keys.length,
    keyAt: (i) => keys[i],
    valueAt: (i) => Reflect.get(value, keys[i]),
  };
}

/** The entries of the first `most` parts. */
export function entriesOf(parts: Parts, most = Infinity): [string, unknown][] {
  return Array.from({ length: Math.min(most, parts.count) }, (_, i) => [parts.keyAt(i), parts.valueAt(i)]);
}

/** Any value in one cell. A long one ends with an ellipsis. */
export function cellOf(given: unknown, depth = 0): Cell {
  const value = plainForm(given);
  if (value == null || Number.isNaN(value)) return null;
  if (Number.isFinite(value) || typeof value === 'boolean') return value as Cell;
  const parts = partsOf(value);
  if (!parts) return clip(String(value));
  if (depth > 2) return '…';
  const items = entriesOf(parts, MOST_INLINE).map(
    ([key, inner]) => `${parts.isList ? '' : `${key}: `}${cellOf(inner, depth + 1)}`,
  );
  if (parts.count > MOST_INLINE) items.push('…');
  return clip(parts.isList ? `[${items.join(', ')}]` : `{${items.join(', ')}}`);
}

/** Params on one line, such as `fast=10, slow=30`. */
export function describeParams(params: object): string {
  const pairs = Object.entries(params).map(([name, value]) => `${name}=${cellOf(value)}`);
  return clip(pairs.join(', '));
}

export function clip(text: string, longest = LONGEST_TEXT): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function plainForm(value: unknown): unknown {
  if (typeof value === 'function' || value instanceof DataFeed) return value.name;
  if (value instanceof Line) return value.get(0);
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** An order's `info` on one line, or null if it has none. */
export function describeInfo(info: object): string | null {
  const entries = Object.entries(info).filter(([, value]) => value !== undefined);
  const isReason = entries.length === 1 && entries[0][0] === 'reason';
  return (isReason ? String(cellOf(entries[0][1])) : describeParams(Object.fromEntries(entries))) || null;
}

/** A result's key as people write a time, with seconds only if it has any. */
export function timeText(key: string): string {
  return key.replace('T', ' ').replace(/(?<= \d\d:\d\d):00$/, '');
}
