import { highWord, LN2_HIGH, LN2_LOW, native, polynomial, scaled } from './bits.js';

const EXP_SERIES = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6,
  4.1381367970572385e-8,
];
const EXPM1_SERIES = [
  1, -0.03333333333333313, 0.0015873015872548146, -7.93650757867488e-5, 4.008217827329362e-6,
  -2.0109921818362437e-7,
];

/** x = k ln 2 + high − low, with the rest at most half of ln 2. */
function reduced(x: number): { k: number; high: number; low: number } {
  const [size, sign] = [highWord(x) & 0x7fffffff, x < 0 ? -1 : 1];
  const k = size <= 0x3fd62e42 ? 0 : size < 0x3ff0a2b2 ? sign : (Math.LOG2E * x + 0.5 * sign) | 0;
  return { k, high: x - k * LN2_HIGH, low: k * LN2_LOW };
}

/** The c for which e^r = 1 + r + r c / (2 − c). */
export function correction(r: number): number {
  return r - r * r * polynomial(r * r, EXP_SERIES);
}

export function exp(x: number): number {
  if (!(Math.abs(x) < 700) || x === 1) return native.exp(x);
  if ((highWord(x) & 0x7fffffff) < 0x3e300000) return 1 + x;
  const { k, high, low } = reduced(x);
  const r = high - low;
  const c = correction(r);
  return scaled(1 - (low - (r * c) / (2 - c) - high), k);
}

export function expm1(x: number): number {
  if (!(x > -38 && x < 700) || Math.abs(x) < 1e-16) return native.expm1(x);
  const { k, high, low } = reduced(x);
  const r = high - low;
  const lost = high - r - low;
  const half = r * (0.5 * r);
  const series = polynomial(half, EXPM1_SERIES);
  const t = 3 - series * (0.5 * r);
  const error = half * ((series - t) / (6 - r * t));
  if (k === 0) return r - (r * error - half);
  const e = r * (error - lost) - lost - half;
  if (k === -1) return 0.5 * (r - e) - 0.5;
  if (k === 1) return r < -0.25 ? -2 * (e - (r + 0.5)) : 1 + 2 * (r - e);
  if (k < 0 || k > 56) return scaled(1 - (e - r), k) - 1;
  return scaled(k < 20 ? 1 - scaled(1, -k) - (e - r) : r - (e + scaled(1, -k)) + 1, k);
}
