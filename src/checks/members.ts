/** The names that can be read from an object: its own and its classes', but not those of every object. */
export function memberNames(holder: object): string[] {
  const names = new Set<string>();
  for (let level = holder; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) if (/^[a-z_$]/i.test(name)) names.add(name);
  }
  names.delete('constructor');
  return [...names];
}

/** A member's value, or undefined where reading it throws. */
export function tryMember(holder: unknown, name: string): unknown {
  try {
    return (holder as Record<string, unknown>)[name];
  } catch {
    return undefined;
  }
}

/** Whether a value can have members of its own. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
