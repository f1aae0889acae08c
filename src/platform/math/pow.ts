import { head, highWord, native, polynomial, scaled, withHighWord } from './bits.js';
import { correction } from './exp.js';

const LOG_SERIES = [
  0.5999999999999946, 0.4285714285785502, 0.33333332981837743, 0.272728123808534, 0.23066074577556175,
  0.20697501780033842,
];
// Each constant is a head and a tail: log2(1.5), 2 / (3 ln 2) and ln 2.
const [MIDDLE_HEAD, MIDDLE_TAIL] = [0.5849624872207642, 1.350039202129749e-8];
const [FACTOR, FACTOR_HEAD, FACTOR_TAIL] = [0.9617966939259756, 0.9617967009544373, -7.028461650952758e-9];
const [LN2_HEAD, LN2_TAIL] = [0.6931471824645996, -1.904654299957768e-9];

export function pow(x: number, y: number): number {
  if (y === 2) return x * x;
  if (y === -1) return 1 / x;
  if (y === 0.5 && x > 0) return Math.sqrt(x);
  const rough = native.pow(x, y);
  const isOrdinary = [x, rough].every((each) => Math.abs(each) > 1e-300 && Math.abs(each) < 1e300);
  if (!isOrdinary || y === 0 || y === 1 || Math.abs(y) > 2e9) return rough;
  const [logHead, logTail] = log2(Math.abs(x));
  return Math.sign(rough) * exp2(head(y) * logHead, (y - head(y)) * logHead + y * logTail);
}

/** The logarithm to base 2, as a head and a tail. */
function log2(x: number): [number, number] {
  // x = 2^n m, with m near 1 or near 1.5.
  const fraction = highWord(x) & 0xfffff;
  const k = fraction > 0x3988e && fraction < 0xbb67a ? 1 : 0;
  const carry = fraction >= 0xbb67a ? 1 : 0;
  const n = (highWord(x) >> 20) - 1023 + carry;
  const m = scaled(x, -n);
  const near = 1 + k / 2;
  const inverse = 1 / (m + near);
  const s = (m - near) * inverse;
  const sumHead = withHighWord(0, ((highWord(m) >> 1) | 0x20000000) + 0x80000 + (k << 18));
  const sTail = inverse * (m - near - head(s) * sumHead - head(s) * (m - (sumHead - near)));
  const rest = s * s * (s * s) * polynomial(s * s, LOG_SERIES) + sTail * (head(s) + s);
  const square = head(s) * head(s);
  const tHead = head(3 + square + rest);
  const [u, v] = [head(s) * tHead, sTail * tHead + (rest - (tHead - 3 - square)) * s];
  const pHead = head(u + v);
  const zHead = FACTOR_HEAD * pHead;
  const zTail = FACTOR_TAIL * pHead + (v - (pHead - u)) * FACTOR + k * MIDDLE_TAIL;
  const whole = head(zHead + zTail + k * MIDDLE_HEAD + n);
  return [whole, zTail - (whole - n - k * MIDDLE_HEAD - zHead)];
}

/** 2 to the power of a sum. */
function exp2(large: number, small: number): number {
  const sum = small + large;
  const n = (highWord(sum) & 0x7fffffff) > 0x3fe00000 ? Math.sign(sum) * Math.floor(Math.abs(sum) + 0.5) : 0;
  const t = head(small + (large - n));
  const [u, v] = [t * LN2_HEAD, (small - (t - (large - n))) * Math.LN2 + t * LN2_TAIL];
  const r = u + v;
  const lost = v - (r - u);
  const c = correction(r);
  return scaled(1 - ((r * c) / (c - 2 - (lost + r * lost)) - r), n);
}
