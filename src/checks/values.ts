import { BacktestError, show } from '../base/errors.js';
import { unknownName } from './suggest.js';

/** The error for a value that is not what `what` has to be. */
export function mustBe(what: string, expected: string, value: unknown): BacktestError {
  return new BacktestError(`${what} must be ${expected}, but it is ${show(value)}.`);
}

export function requireFinite(what: string, value: unknown): number {
  if (!Number.isFinite(value)) throw mustBe(what, 'a finite number', value);
  return value as number;
}

export function requirePositive(what: string, value: unknown): number {
  if (!Number.isFinite(value) || (value as number) <= 0) throw mustBe(what, 'a number above 0', value);
  return value as number;
}

export function requireNonNegative(what: string, value: unknown): number {
  if (!Number.isFinite(value) || (value as number) < 0) throw mustBe(what, 'a number, 0 or more', value);
  return value as number;
}

export function requireWhole(what: string, value: unknown, least = 1): number {
  if (!Number.isInteger(value) || (value as number) < least) {
    throw mustBe(what, `a whole number, ${least} or more`, value);
  }
  return value as number;
}

export function requireBoolean(what: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw mustBe(what, 'true or false', value);
  return value;
}

export function requireOneOf<T extends string>(what: string, value: unknown, known: readonly T[]): T {
  if (!known.includes(value as T)) throw unknownName(what, value, known);
  return value as T;
}

/** Refuses anything but a plain object whose keys are all `known`. `what` reads like "option of buy()". */
export function requireKeys(what: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) {
    const example = known.length ? `{ ${known[0]}: … }` : '{}';
    throw new BacktestError(
      `Give each ${what} by name in one object, as in ${example}, not ${show(options)}.`,
    );
  }
  for (const key in options) if (!known.includes(key)) throw unknownName(what, key, known);
}

/** Whether a value was written as `{ … }`, in this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const kind: unknown = value.constructor;
  return kind === Object || typeof kind !== 'function' || kind.name === 'Object';
}

/** Refuses anything but `Base` or a class that extends it. */
export function requireSubclass(
  call: string,
  value: unknown,
  Base: { name: string; prototype: object },
): void {
  const isClass = typeof value === 'function';
  if (isClass && (value === Base || Object.prototype.isPrototypeOf.call(Base, value))) return;
  const hint = !isClass && value ? ' Pass the class itself, without "new".' : '';
  throw new BacktestError(`${call} takes a class that extends ${Base.name}, not ${show(value)}.${hint}`);
}
