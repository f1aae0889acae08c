// White's reality check (2000), scaled as in Hansen (2005): how often luck alone gives the best of many trials as
// much beyond the benchmark as the winner has.
import { type Blocks, RESAMPLES, resampleBlocks } from './bootstrap.js';
import { covariance, deviation, isNoise, mean } from './sample.js';

/** Resamples the returns of many trials with the same blocks. */
export class RealityCheck {
  /** For each resample, the latest trial's (resampled mean − mean) / deviation. */
  readonly luck = new Float64Array(RESAMPLES);
  private readonly blocks: Blocks[];
  private readonly variance: number;
  private readonly excess: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly benchmark: Float64Array,
    seed: number,
  ) {
    const count = benchmark.length;
    // Distances from the mean sum to 0, so a block that wraps round needs no term for the whole series.
    this.blocks = Array.from(resampleBlocks(count, seed), (edges) => edges.map((edge) => edge % count));
    this.variance = covariance(benchmark, benchmark);
    this.excess = new Float64Array(count);
    this.sums = new Float64Array(count);
  }

  /**
   * Gives mean(x) / deviation(x) for x = returns − beta × the benchmark's returns, and fills `luck`.
   * If x never moves, it gives null.
   */
  rate(returns: Float64Array): number | null {
    const { benchmark, variance, excess, sums, blocks, luck } = this;
    const beta = isNoise(Math.sqrt(variance)) ? 0 : covariance(returns, benchmark) / variance;
    for (let i = 0; i < excess.length; i++) excess[i] = returns[i] - beta * benchmark[i];
    const [centre, spread] = [mean(excess), deviation(excess)];
    if (isNoise(spread) || !Number.isFinite(spread)) return null;
    for (let i = 1; i < sums.length; i++) sums[i] = sums[i - 1] + (excess[i - 1] - centre);
    for (let i = 0; i < RESAMPLES; i++) luck[i] = sumOver(blocks[i], sums) / (sums.length * spread);
    return centre / spread;
  }
}

/** The sum of a resample, from the sums of all values before each position. */
function sumOver(blocks: Blocks, sums: Float64Array): number {
  let total = 0;
  for (let edge = 0; edge < blocks.length; edge += 2) total += sums[blocks[edge + 1]] - sums[blocks[edge]];
  return total;
}

/** (1 + the resamples whose highest luck is at or above the winner's rating) / (1 + the resamples). */
export function selectionPValue(rating: number, highestLuck: Float64Array): number {
  return (1 + highestLuck.filter((luck) => luck >= rating).length) / (1 + highestLuck.length);
}
