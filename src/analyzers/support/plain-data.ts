const DEEPEST = 4;

/** A copy that survives JSON. Orders, feeds, functions and whatever else is not plain data are left out. */
export function plainData(info: object, depth = 0): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(info)) {
    const plain = plainValue(value, depth);
    if (plain !== undefined) copy[key] = plain;
  }
  return copy;
}

function plainValue(value: unknown, depth: number): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value !== 'object' || depth === DEEPEST) return undefined;
  if (Array.isArray(value)) return value.map((each) => plainValue(each, depth + 1) ?? null);
  // By name, since a strategy may come from another realm.
  const kind = value.constructor?.name ?? 'Object';
  if (kind === 'Date' || 'toISO' in value) return (value as Date).toJSON();
  return kind === 'Object' ? plainData(value, depth + 1) : undefined;
}
