/** The least of 1, 2 and 5 times a power of ten that cuts `span` into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const least = span / count || 1;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Whether `own` moves, but `other` over `factor` times as much, so that on one scale `own` would look flat. */
export function isDwarfed(
  own: Iterable<number | null>,
  other: Iterable<number | null>,
  factor: number,
): boolean {
  const ours = rangeOf(own);
  return ours > 0 && factor * ours < rangeOf(other);
}

function rangeOf(values: Iterable<number | null>): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low;
}
