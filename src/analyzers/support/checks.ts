import { checks } from '../exports.js';

/** Refuses a yearly rate that can only be a percentage. */
export function requireRate(value: unknown): number {
  if (typeof value === 'number' && Math.abs(value) < 1) return value;
  throw checks.must_be('riskfreerate', 'a yearly fraction, such as 0.04 for 4 %', value);
}

export function requirePositiveOrNull(what: string, value: unknown): void {
  if (value !== null) checks.positive(what, value);
}

/** The periods in a year: a number, `auto` for the data's own, or null for backtrader's table. */
export type YearLength = number | 'auto' | null;

export function requireYearLength(what: string, value: unknown): void {
  if (value === null || value === 'auto' || (Number.isFinite(value) && (value as number) > 0)) return;
  throw checks.must_be(what, 'a number above 0, or "auto"', value);
}

export function requireSwitches<Params>(params: Params, ...names: (keyof Params & string)[]): void {
  for (const name of names) checks.boolean(name, params[name]);
}
