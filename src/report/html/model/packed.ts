/** A column of numbers as whole steps of `unit`, each from the value before. In JSON that takes half the room. */
export interface Packed {
  readonly base: number;
  readonly unit: number;
  /** Null where there is no value. */
  readonly steps: readonly (number | null)[];
}

/** Sums of whole numbers under this are exact. */
const MOST_STEPS = 2 ** 51;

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
  let level = 0;
  return steps.map((step) => (step === null ? NaN : base + (level += step) * unit));
}

function packSteps(values: readonly number[], base: number, unit: number): Packed {
  let level = 0;
  const steps = values.map((value) => {
    if (!Number.isFinite(value)) return null;
    const before = level;
    level = Math.round((value - base) / unit);
    return level - before;
  });
  return { base, unit, steps };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
