import { isPlainObject } from '../checks/values.js';
import { describeLine, Line } from './line.js';

type Format = (value: number) => string;

/** Any value on one line. `format` writes each number. */
export function inline(value: unknown, format: Format = String): string {
  if (typeof value === 'number') return format(value);
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, format)).join(', ')}]`;
  if (typeof value === 'function') return value.name;
  if (typeof value !== 'object' || value === null) return String(value).replaceAll('\n', '\\n');
  if (!isPlainObject(value))
    return (
      (value as { name?: string }).name ??
      (value instanceof Line ? describeLine(value) : JSON.stringify(value))
    );
  const fields = Object.entries(value).map(([key, inner]) => `${key}: ${inline(inner, format)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** A result as indented `key: value` lines. They are made as they are read, since a result can have millions. */
export function* outline(value: unknown, format: Format = String, indent = ''): Generator<string> {
  if (!isNested(value)) return yield indent + inline(value, format);
  for (const [key, inner] of entriesOf(value)) {
    const label = `${indent}${inline(key)}:`;
    if (!isNested(inner)) yield `${label} ${inline(inner, format)}`;
    else {
      yield label;
      yield* outline(inner, format, `${indent}  `);
    }
  }
}

function isNested(value: unknown): value is object {
  if (Array.isArray(value)) return value.some(isPlainObject);
  return value instanceof Map || isPlainObject(value);
}

function* entriesOf(value: object): Generator<[unknown, unknown]> {
  if (value instanceof Map || Array.isArray(value)) yield* value.entries();
  else for (const key of Object.keys(value)) yield [key, Reflect.get(value, key)];
}
