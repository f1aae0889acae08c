// Prices move at random, so the processor guesses wrong at every other branch on them. These take none.

/** Too small to change any real difference of prices that it is added to. */
const TINY = 1e-300;

/** Math.max(0, value). */
export function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}

/** Math.sign(value), for a finite one. */
export function signOf(value: number): number {
  return value / (Math.abs(value) + TINY);
}

/** Math.max(a, b). Numbers that are near each other have an exact difference, so its one branch always goes one way. */
export function larger(a: number, b: number): number {
  const lead = a - b;
  const part = positivePart(lead);
  return b + (2 * part - Math.abs(lead)) === a ? b + part : Math.max(a, b);
}

/** Math.min(a, b). */
export function smaller(a: number, b: number): number {
  return 0 - larger(-a, -b);
}
