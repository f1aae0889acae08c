import { isPlainObject } from './checks.js';

/** A result as indented `key: value` lines. `format` writes each number. */
export function outline(value: unknown, format: (value: number) => string = String): string[] {
  const inline = (item: unknown): string => {
    if (typeof item === 'number') return format(item);
    if (Array.isArray(item)) return `[${item.map(inline).join(', ')}]`;
    if (typeof item === 'function') return item.name;
    if (typeof item !== 'object' || item === null) return String(item).replaceAll('\n', '\\n');
    if (isPlainObject(item))
      return `{ ${Object.entries(item)
        .map(([key, inner]) => `${key}: ${inline(inner)}`)
        .join(', ')} }`;
    return (item as { name?: string }).name ?? JSON.stringify(item);
  };
  const entries = entriesOf(value);
  if (!entries) return [inline(value)];
  return entries.flatMap(([key, inner]) => {
    const label = `${inline(key)}:`;
    if (!entriesOf(inner)?.length) return [`${label} ${inline(inner)}`];
    return [label, ...outline(inner, format).map((line) => `  ${line}`)];
  });
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  if (Array.isArray(value)) return value.some(isPlainObject) ? [...value.entries()] : undefined;
  return isPlainObject(value) ? Object.entries(value) : undefined;
}
