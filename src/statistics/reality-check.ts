// White's reality check (2000), scaled as in Hansen (2005): how often luck alone gives the best of many trials as
// much beyond the benchmark as the winner has. For each trial, x = its returns − its beta × the benchmark's.
import { type Blocks, RESAMPLES, resampleBlocks } from './bootstrap.js';
import { Moments } from './moments.js';
import { is_noise } from './numbers.js';

/** Reading the blocks costs as much as summing over them, so this many trials share one reading. */
export const LANES = 4;

/** Drawing takes longer than a small sweep, and a program may do many on series of one length. */
let latest: { key: string; blocks: Blocks[] } | undefined;
const LONGEST_KEPT = 10_000;

/** Distances from the mean sum to 0, so a block that wraps round needs no term for the whole series. */
function wrappedBlocks(count: number, seed: number): Blocks[] {
  const key = `${count} ${seed}`;
  if (latest?.key === key) return latest.blocks;
  const blocks = Array.from(resampleBlocks(count, seed), (edges) => edges.map((edge) => edge % count));
  if (count <= LONGEST_KEPT) latest = { key, blocks };
  return blocks;
}

/** Resamples the returns of many trials with the same blocks. */
export class RealityCheck {
  private readonly blocks: Blocks[];
  /** A trial's beta is the sum of its returns times these. */
  private readonly weights: Float64Array;
  /** For each waiting trial and each step, the sum of (x − mean) / (deviation × count) over the steps before it. */
  private readonly sums: Float64Array[] = [];
  private waiting = 0;
  private readonly luck = Array.from({ length: LANES }, () => new Float64Array(RESAMPLES));

  constructor(
    private readonly benchmark: Float64Array,
    seed: number,
  ) {
    const { count, mean, variance, deviation } = new Moments(benchmark);
    this.blocks = wrappedBlocks(count, seed);
    this.weights = benchmark.map((each) => (is_noise(deviation) ? 0 : (each - mean) / variance / count));
  }

  /** Gives a trial's rating, mean(x) / deviation(x), and keeps it for `resample`. If x never moves, it only gives null. */
  add(returns: Float64Array): number | null {
    const { benchmark, weights } = this;
    const column = (this.sums[this.waiting] ??= new Float64Array(benchmark.length));
    let beta = 0;
    for (let i = 0; i < column.length; i++) beta += returns[i] * weights[i];
    for (let i = 0; i < column.length; i++) column[i] = returns[i] - beta * benchmark[i];
    const { count, mean, deviation } = new Moments(column);
    if (is_noise(deviation) || !Number.isFinite(deviation)) return null;
    const scale = 1 / (deviation * count);
    for (let i = 0, sum = 0; i < column.length; i++) {
      const term = (column[i] - mean) * scale;
      column[i] = sum;
      sum += term;
    }
    this.waiting++;
    return mean / deviation;
  }

  /**
   * For each of up to `LANES` trials added since the last call, each resample's (resampled mean − mean) / deviation.
   * The next call writes over these arrays.
   */
  resample(): Float64Array[] {
    const { blocks, sums, luck, waiting } = this;
    if (waiting === 0) return [];
    const [a, b = a, c = a, d = a] = sums.slice(0, waiting);
    for (let i = 0; i < RESAMPLES; i++) {
      const edges = blocks[i];
      let sumA = 0,
        sumB = 0,
        sumC = 0,
        sumD = 0;
      for (let edge = 0; edge < edges.length; edge += 2) {
        const start = edges[edge];
        const end = edges[edge + 1];
        sumA += a[end] - a[start];
        sumB += b[end] - b[start];
        sumC += c[end] - c[start];
        sumD += d[end] - d[start];
      }
      luck[0][i] = sumA;
      luck[1][i] = sumB;
      luck[2][i] = sumC;
      luck[3][i] = sumD;
    }
    this.waiting = 0;
    return luck.slice(0, waiting);
  }
}

/** (1 + the resamples whose highest luck is at or above the winner's rating) / (1 + the resamples). */
export function selectionPValue(rating: number, highestLuck: Float64Array): number {
  return (1 + highestLuck.filter((luck) => luck >= rating).length) / (1 + highestLuck.length);
}
