import { isPlainObject } from '../checks/values.js';
import { Line } from './line.js';

const DEEPEST = 3;

/** The lines that an object keeps in its fields, also inside arrays, maps and plain objects, with their paths. */
export function linesIn(holder: object): Map<Line, string> {
  const found = new Map<Line, string>();
  const visit = (value: unknown, path: string, depth: number): void => {
    if (value instanceof Line) {
      if (!found.has(value)) found.set(value, path);
    } else if (depth < DEEPEST) {
      for (const [key, inner] of entriesOf(value)) visit(inner, `${path}.${labelOf(key)}`, depth + 1);
    }
  };
  for (const [name, value] of Object.entries(holder)) visit(value, name, 0);
  return found;
}

function entriesOf(value: unknown): Iterable<[unknown, unknown]> {
  if (Array.isArray(value) || value instanceof Map) return value.entries();
  return isPlainObject(value) ? Object.entries(value) : [];
}

/** Maps are often keyed by feed. */
function labelOf(key: unknown): string {
  return String((key as { name?: unknown } | null)?.name ?? key);
}
