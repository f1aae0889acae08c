// White's reality check (2000), scaled as in Hansen (2005): how often luck alone gives the best of many trials as
// much beyond the benchmark as the winner has. For each trial, x = its returns − its beta × the benchmark's.
import { BlockSums, LANES, type SummingModule } from './block-sums.js';
import { type Blocks, resampleBlocks } from './bootstrap.js';
import { Moments } from './moments.js';
import { is_noise } from './numbers.js';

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
  /** A trial's beta is the sum of its returns times these. */
  private readonly weights: Float64Array;
  /** A lane for each waiting trial, with its (x − mean) / (deviation × count). */
  private readonly lanes: BlockSums;
  private readonly excess: Float64Array;
  private waiting = 0;

  constructor(
    private readonly benchmark: Float64Array,
    seed: number,
    module?: SummingModule,
  ) {
    const { count, mean, variance, deviation } = new Moments(benchmark);
    this.lanes = new BlockSums(count, wrappedBlocks(count, seed), module);
    this.excess = new Float64Array(count);
    this.weights = benchmark.map((each) => (is_noise(deviation) ? 0 : (each - mean) / variance / count));
  }

  /** Gives a trial's rating, mean(x) / deviation(x), and keeps it for `resample`. If x never moves, it only gives null. */
  add(returns: Float64Array): number | null {
    const { benchmark, weights, excess } = this;
    const { totals } = this.lanes;
    let beta = 0;
    for (let i = 0; i < excess.length; i++) beta += returns[i] * weights[i];
    for (let i = 0; i < excess.length; i++) excess[i] = returns[i] - beta * benchmark[i];
    const { count, mean, deviation } = new Moments(excess);
    if (is_noise(deviation) || !Number.isFinite(deviation)) return null;
    const scale = 1 / (deviation * count);
    const lane = this.waiting++;
    for (let i = 0, sum = 0; i < excess.length; i++) {
      totals[LANES * i + lane] = sum;
      sum += (excess[i] - mean) * scale;
    }
    return mean / deviation;
  }

  /**
   * The luck, (resampled mean − mean) / deviation, of up to `LANES` trials added since the last call. It is at
   * `resample * LANES + trial`, until the next call.
   */
  resample(): Float64Array {
    this.waiting = 0;
    return this.lanes.sum();
  }
}

/** (1 + the resamples whose highest luck is at or above the winner's rating) / (1 + the resamples). */
export function selectionPValue(rating: number, highestLuck: Float64Array): number {
  return (1 + highestLuck.filter((luck) => luck >= rating).length) / (1 + highestLuck.length);
}
