import { money } from '../money/money.js';

/** A difference this small beside the size of the numbers is what rounding leaves of equal ones. */
const NOISE = 1e-12;

/** Whether a spread or a distance is only the rounding of numbers of about `scale`. Returns come from ratios near 1. */
export function is_noise(spread: number, scale = 1): boolean {
  return spread <= NOISE * Math.abs(scale);
}

/** A figure as a result holds it: null in place of NaN or an infinity, and 0 in place of −0. */
export function finite_or_null(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

/** a + b as they are written in decimal: 0.1 + 0.2 is 0.3. */
export function decimal_sum(a: number, b: number): number {
  return money(a).plus(money(b)).toNumber();
}

/** A series whose latest value can still change, as the return of a period does until the period is over. */
export interface Accumulator {
  /** Takes the next value. */
  add(value: number): void;
  /** Replaces the latest value. */
  revise(value: number): void;
}
