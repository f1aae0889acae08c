import { mustBe, requireBoolean, requirePositive } from '../../checks/values.js';

/** Refuses a yearly rate that can only be a percentage. */
export function requireRate(value: unknown): number {
  if (typeof value === 'number' && Math.abs(value) < 1) return value;
  throw mustBe('riskfreerate', 'a yearly fraction, such as 0.04 for 4 %', value);
}

export function requirePositiveOrNull(what: string, value: unknown): void {
  if (value !== null) requirePositive(what, value);
}

export function requireSwitches<Params>(params: Params, ...names: (keyof Params & string)[]): void {
  for (const name of names) requireBoolean(name, params[name]);
}
