import { isPlainObject } from './checks.js';

type Format = (value: number) => string;

/** Any value on one line. `format` writes each number. */
export function inline(value: unknown, format: Format = String): string {
  if (typeof value === 'number') return format(value);
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, format)).join(', ')}]`;
  if (typeof value === 'function') return value.name;
  if (typeof value !== 'object' || value === null) return String(value).replaceAll('\n', '\\n');
  if (!isPlainObject(value)) return (value as { name?: string }).name ?? JSON.stringify(value);
  const fields = Object.entries(value).map(([key, inner]) => `${key}: ${inline(inner, format)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** A result as indented `key: value` lines. */
export function outline(value: unknown, format: Format = String): string[] {
  const entries = entriesOf(value);
  if (!entries) return [inline(value, format)];
  return entries.flatMap(([key, inner]) => {
    const label = `${inline(key)}:`;
    if (!entriesOf(inner)?.length) return [`${label} ${inline(inner, format)}`];
    return [label, ...outline(inner, format).map((line) => `  ${line}`)];
  });
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  if (Array.isArray(value)) return value.some(isPlainObject) ? [...value.entries()] : undefined;
  return isPlainObject(value) ? Object.entries(value) : undefined;
}
