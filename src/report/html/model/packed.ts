/** A column of numbers as whole steps of `unit`, each from the value before. A small step takes one character. */
export interface Packed {
  readonly base: number;
  readonly unit: number;
  /** Each is a code in base 45, lowest digit first. 0 is no value, and 1, 2, 3, 4 are steps of 0, −1, 1, −2. */
  readonly steps: string;
}

/** Sums of whole numbers under this are exact. */
const MOST_STEPS = 2 ** 50;
const BASE = 45;
/** The characters that a page's JSON holds as they are. A digit from the second half says that more follow. */
const DIGITS = Array.from({ length: 92 }, (_, i) => String.fromCharCode(35 + i))
  .join('')
  .replace(/[<\\]/g, '');
const VALUES = Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));

/** Packs values rounded to `decimals`. One that is not finite comes back as NaN. */
export function pack(values: readonly number[], decimals = 0): Packed {
  const largest = values.reduce(
    (most, value) => Math.max(most, Number.isFinite(value) ? Math.abs(value) : 0),
    0,
  );
  return packSteps(values, 0, Math.max(10 ** -decimals, largest / MOST_STEPS));
}

/** Packs whole milliseconds exactly, in the largest unit that fits them all. */
export function packTimes(times: readonly number[]): Packed {
  const [base = 0] = times;
  const unit = times.reduce((divisor, time) => commonDivisor(divisor, Math.round(Math.abs(time - base))), 0);
  return packSteps(times, base, unit || 1);
}

export function unpack({ base, unit, steps }: Packed): number[] {
  const values: number[] = [];
  let [level, code, weight] = [0, 0, 1];
  for (let i = 0; i < steps.length; i++) {
    const digit = VALUES[steps.charCodeAt(i)];
    code += (digit % BASE) * weight;
    weight *= BASE;
    if (digit >= BASE) continue;
    level += code % 2 ? (code - 1) / 2 : -code / 2;
    values.push(code === 0 ? NaN : base + level * unit);
    code = 0;
    weight = 1;
  }
  return values;
}

function packSteps(values: readonly number[], base: number, unit: number): Packed {
  const digits: string[] = [];
  let level = 0;
  for (const value of values) {
    let code = 0;
    if (Number.isFinite(value)) {
      const step = Math.round((value - base) / unit) - level;
      level += step;
      code = step < 0 ? -2 * step : 2 * step + 1;
    }
    for (; code >= BASE; code = (code - (code % BASE)) / BASE) digits.push(DIGITS[BASE + (code % BASE)]);
    digits.push(DIGITS[code]);
  }
  return { base, unit, steps: digits.join('') };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
