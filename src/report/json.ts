import { BacktestError, messageOf } from '../base/errors.js';
import { isPlainObject } from '../checks/values.js';
import { describeLine, Line } from '../lines/line.js';
import { DataFeed } from '../feeds/data-feed.js';

/** Deep enough to reach the entries of each table in PyFolio's result, in one run of a comparison. */
const STREAMED_LEVELS = 6;
/** A list of no more numbers and texts than this is written in one piece. */
const SHORT_LIST = 10_000;

/** JSON for results. What `JSON.stringify` would drop or refuse (maps, sets, classes, feeds) gets a plain form. */
export function toJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, isPlainData(value, 0) ? undefined : plainForm, indent);
  } catch (error) {
    const reason = messageOf(error).split('\n')[0];
    throw new BacktestError(
      `A param or an analyzer's result cannot be written as JSON (${reason}). Keep them plain data.`,
    );
  }
}

/** `toJson(value, 2)` in pieces, since a result with an entry for each step can be longer than a string may be. */
export function* jsonPieces(given: unknown, level = 0): Generator<string> {
  const indent = `\n${'  '.repeat(level)}`;
  const value = hasOwnForm(given) ? given : plainForm('', given);
  const isList = Array.isArray(value);
  if (isList && value.length <= SHORT_LIST && value.every(isSimple)) {
    yield JSON.stringify(value, null, 2).replaceAll('\n', indent);
  } else if (level === STREAMED_LEVELS || hasOwnForm(value) || !(isList || isPlainObject(value))) {
    yield (toJson(value, 2) ?? 'null').replaceAll('\n', indent);
  } else {
    const [opening, closing] = isList ? '[]' : '{}';
    let before = opening;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const inner = (value as Record<string, unknown>)[key];
      if (!isList && (inner === undefined || typeof inner === 'symbol')) continue;
      const start = `${before}${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
      before = ',';
      if (isSimple(inner)) {
        yield start + JSON.stringify(inner);
        continue;
      }
      yield start;
      yield* jsonPieces(inner, level + 1);
    }
    yield before === opening ? opening + closing : indent + closing;
  }
}

function isSimple(value: unknown): boolean {
  return (
    typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean' || value === null
  );
}

/** Looking costs a fraction of having `plainForm` called for each value. */
function isPlainData(value: unknown, level: number): boolean {
  if (isSimple(value) || value === undefined) return true;
  if (level === STREAMED_LEVELS) return false;
  if (Array.isArray(value))
    return value.every((inner) => isPlainData(inner, level + 1)) && !hasOwnForm(value);
  if (typeof value !== 'object' || Object.getPrototypeOf(value) !== Object.prototype || hasOwnForm(value))
    return false;
  for (const key in value) if (!isPlainData(value[key as keyof object], level + 1)) return false;
  return true;
}

function hasOwnForm(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'toJSON' in value;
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
