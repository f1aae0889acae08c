// Each function reads a number at `start` into `column[row]`, rounded as Number() rounds it, and returns
// the position after it.
import { TENS } from '../../money/money.js';
import { Byte, Scan } from './bytes.js';

const POWERS = Float64Array.from(TENS);

/** Up to nine characters and no sign, which fit 32-bit arithmetic with no checks for overflow. */
export function scanShortNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  column: Float64Array,
  row: number,
): number {
  let at = start;
  let digits = 0;
  let point = -1;
  for (; ; at = (at + 1) | 0) {
    const byte = bytes[at];
    if ((byte - Byte.Zero) >>> 0 <= 9) digits = (Math.imul(digits, 10) + byte - Byte.Zero) | 0;
    else if (byte === mark && point < 0) point = at;
    else break;
  }
  if (at === start || at - start > 9 || point === at - 1) return Scan.Declined;
  // Both sides are exact, so the quotient is rounded once, and so correctly.
  column[row] = point < 0 ? digits : digits / POWERS[at - point - 1];
  return at;
}

/** Signed and longer numbers, such as the 17 digits that Python writes. */
export function scanLongNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  column: Float64Array,
  row: number,
): number {
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = first;
  let point = -1;
  let head = 0;
  let tail = 0;
  let tailLength = 0;
  for (; ; at = (at + 1) | 0) {
    const digit = bytes[at] - Byte.Zero;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || point >= 0) break;
      point = at;
    } else if (head < 9e14) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailLength += 1;
    }
  }
  const decimals = point < 0 ? 0 : at - point - 1;
  if (at === first || point === at - 1 || decimals > 22 || tailLength > 8) return Scan.Declined;
  const value =
    tailLength === 0 ? head / POWERS[decimals] : divideWide(head, POWERS[tailLength], tail, POWERS[decimals]);
  column[row] = first === start ? value : -value;
  return Number.isNaN(value) ? Scan.Declined : at;
}

/** (head × scale + tail) / divisor, worked in twice the precision. NaN if it is too near a tie to call. */
function divideWide(head: number, scale: number, tail: number, divisor: number): number {
  const dividend = head * scale;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  const doubt = quotient * 1e-25;
  const rounded = quotient + (correction + doubt);
  return rounded === quotient + (correction - doubt) ? rounded : NaN;
}

/** Exactly what rounding takes off `a * b`, by Dekker's splitting of each into halves. */
function productError(a: number, b: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
