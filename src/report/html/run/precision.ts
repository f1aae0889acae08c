const SAMPLE_SIZE = 2000;
const MOST_DECIMALS = 12;

/** Evenly spaced indexes from `from` up to but not including `to`: all of them, unless they are many. */
export function sampleIndexes(from: number, to: number): number[] {
  const count = Math.min(SAMPLE_SIZE, to - from);
  return Array.from({ length: count }, (_, i) => from + Math.floor((i * (to - from)) / count));
}

/** The decimals to show: those that the values were written with, or for computed ones enough for four digits. */
export function decimalsOf(values: ArrayLike<number>, least = 2): number {
  const sizes = sampleIndexes(0, values.length)
    .map((i) => Math.abs(values[i]))
    .filter((size) => size > 0 && size < Infinity)
    .sort((a, b) => a - b);
  if (sizes.length === 0) return least;
  const wholeDigits = 1 + Math.floor(Math.log10(sizes[Math.floor(sizes.length / 10)]));
  const decimalsFor = (digits: number): number => Math.min(MOST_DECIMALS, Math.max(2, digits - wholeDigits));
  for (let decimals = least; decimals <= decimalsFor(6); decimals++) {
    if (sizes.every((size) => Math.abs(size - +size.toFixed(decimals)) <= size * 1e-12)) return decimals;
  }
  return decimalsFor(4);
}

/** A number without the digits that no table shows. */
export function shorten(value: number): number {
  return Math.abs(value) >= 1e6 ? +value.toFixed(2) : +value.toPrecision(9);
}
