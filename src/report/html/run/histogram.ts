import type { Histogram } from '../model/run-page.js';
import { roundStep } from '../model/ticks.js';

const LEAST_VALUES = 3;
const [LEAST_BINS, MOST_BINS] = [12, 40];
/** The share of values at each end that may lie beyond the bins, so that one outlier does not squeeze the rest. */
const TAIL = 0.005;

/** Undefined if there are too few values. Bins start at multiples of their width, so none mixes gains and losses. */
export function histogramOf(
  heading: string,
  noun: string,
  values: readonly number[],
  note?: string,
): Histogram | undefined {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  if (sorted.length < LEAST_VALUES) return undefined;
  const beyond = Math.floor(TAIL * sorted.length);
  const [low, high] = [Math.min(0, sorted[beyond]), Math.max(0, sorted[sorted.length - 1 - beyond])];
  const width = roundStep(high - low, Math.min(MOST_BINS, LEAST_BINS + sorted.length / 4));
  const first = Math.min(Math.floor(low / width), sorted[0] < 0 ? -1 : 0);
  const counts = Array<number>(Math.floor(high / width) - first + 1).fill(0);
  for (const value of sorted)
    counts[Math.min(counts.length - 1, Math.max(0, Math.floor(value / width) - first))] += 1;
  return { heading, noun, first, width, counts, note };
}
