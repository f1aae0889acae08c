import { highWord, LN2_HIGH, LN2_LOW, native, polynomial, withHighWord } from './bits.js';

const SERIES = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
];
const [ODD, EVEN] = [0, 1].map((rest) => SERIES.filter((_, i) => i % 2 === rest));

export function log(x: number): number {
  if (!(x > 1e-300 && x < Infinity)) return native.log(x);
  // x = 2^k (1 + f), with 1 + f within a factor √2 of 1.
  const fraction = highWord(x) & 0xfffff;
  const carry = (fraction + 0x95f64) & 0x100000;
  const k = (highWord(x) >> 20) - 1023 + (carry >> 20);
  const f = withHighWord(x, fraction | (carry ^ 0x3ff00000)) - 1;
  if ((0xfffff & (2 + fraction)) < 3) return k * LN2_HIGH - (f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW - f);
  const s = f / (2 + f);
  const w = s * s * (s * s);
  const rest = s * s * polynomial(w, ODD) + w * polynomial(w, EVEN);
  if (((fraction - 0x6147a) | (0x6b851 - fraction)) <= 0)
    return k * LN2_HIGH - (s * (f - rest) - k * LN2_LOW - f);
  const half = 0.5 * f * f;
  return k * LN2_HIGH - (half - (s * (half + rest) + k * LN2_LOW) - f);
}

export function log1p(x: number): number {
  if (!(x > -1 && x < 1e15) || x === 0) return native.log1p(x);
  const high = highWord(x);
  if ((high & 0x7fffffff) < 0x3e200000) return x - x * x * 0.5;
  // 1 + x = 2^k (1 + f), and `lost` makes up for the rounding of that sum.
  let [k, f, lost, isNearOne] = [0, x, 0, false];
  if (high >= 0x3fda827a || (high < 0 && high > (0xbfd2bec4 | 0))) {
    const u = 1 + x;
    const fraction = highWord(u) & 0xfffff;
    const isHalved = fraction >= 0x6a09e;
    k = (highWord(u) >> 20) - 1023;
    lost = (k > 0 ? 1 - (u - x) : x - (u - 1)) / u;
    f = withHighWord(u, fraction | (isHalved ? 0x3fe00000 : 0x3ff00000)) - 1;
    isNearOne = (isHalved ? (0x100000 - fraction) >> 2 : fraction) === 0;
    if (isHalved) k += 1;
  }
  const half = 0.5 * f * f;
  if (isNearOne) return k * LN2_HIGH - (half * (1 - (2 / 3) * f) - (k * LN2_LOW + lost) - f);
  const s = f / (2 + f);
  const rest = s * s * polynomial(s * s, SERIES);
  return k * LN2_HIGH - (half - (s * (half + rest) + (k === 0 ? 0 : k * LN2_LOW + lost)) - f);
}
