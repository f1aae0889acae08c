// Sizes and prices that come in steps: lots and ticks.
import { money } from './money.js';

/** A quotient this close to a whole number is one, and the rest is rounding: 1,100 / 1.1 is 1,000. */
export const ROUNDING = 4 * Number.EPSILON;

/** A size without the noise in its last digits: 0.1 + 0.2 is 0.3. */
export function toFifteenDigits(size: number): number {
  return Number.isInteger(size) ? size : Number(size.toPrecision(15));
}

/** A price moved by an amount, as the decimal that one would write, so that it can touch a limit exactly. */
export function shifted(price: number, by: number): number {
  return by === 0 ? price : toFifteenDigits(price + by);
}

/** The multiple of `step` that `round` chooses, such as `Math.floor`. It is the decimal that one would write. */
export function toMultiple(value: number, step: number, round: (steps: number) => number): number {
  const steps = value / step;
  const nearest = Math.round(steps);
  const whole = Math.abs(steps - nearest) <= ROUNDING * Math.abs(steps) ? nearest : round(steps);
  return step === 1 ? whole + 0 : money(whole).times(money(step)).toNumber();
}
