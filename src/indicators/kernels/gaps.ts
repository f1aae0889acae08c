/** The first bar, from `bar` on, whose window is clear of the gaps (NaN or infinite values) in that of `bar`. */
export function firstClearBar(input: Float64Array, bar: number, period: number): number {
  for (let i = bar; i > bar - period; i--) if (!Number.isFinite(input[i])) return i + period;
  return bar;
}
