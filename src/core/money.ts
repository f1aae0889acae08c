import { Decimal } from 'decimal.js';

/** A private constructor, so that a user's `Decimal.set` cannot change the ledger. */
const LedgerDecimal = Decimal.clone({ defaults: true, precision: 34 });

/** An exact amount of cash or of units. */
export type Money = Decimal;

export const ZERO: Money = new LedgerDecimal(0);

/** The decimal that a number prints as: 0.1 is exactly one tenth. */
export function money(value: number): Money {
  return value === 0 ? ZERO : new LedgerDecimal(value);
}

/** `a` plus `b`, at no cost where either is `ZERO`. */
export function sum(a: Money, b: Money): Money {
  return a === ZERO ? b : b === ZERO ? a : a.plus(b);
}

const WORD = 1e7;
const WORD_SCALES = [1, 1e7, 1e14, 1e21];

/** The nearest number. Short amounts skip the detour through text that `Decimal.toNumber` takes. */
export function toNumber(amount: Money): number {
  const words = amount.d;
  const fractionWords = words.length - 1 - Math.floor(amount.e / 7);
  if (words.length > 3 || fractionWords < 0 || fractionWords > 3) return amount.toNumber();
  let digits = words[0];
  for (let i = 1; i < words.length; i++) digits = digits * WORD + words[i];
  if (digits === 0) return 0;
  // Both operands are exact, so the division rounds once.
  return digits > Number.MAX_SAFE_INTEGER
    ? amount.toNumber()
    : (amount.s * digits) / WORD_SCALES[fractionWords];
}

/** How many whole times `divisor` fits, without the rounding that can push `a / b` up to a whole number. */
export function wholeTimes(amount: number, divisor: number): number {
  return Math.round((amount - (amount % divisor)) / divisor);
}
