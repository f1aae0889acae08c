// The deflated Sharpe ratio, and the probability of backtest overfitting.
import { normalQuantile } from '../statistics/normal.js';
import { probabilisticSharpe, type SharpeEstimate } from '../statistics/returns.js';
import { BLOCKS, type ReturnSummary } from './return-summary.js';

const EULER_GAMMA = 0.5772156649015329;

/**
 * The probability that a true Sharpe ratio is above 0, given that it is the best of `trials` whose Sharpe ratios have
 * this `variance`, all per period (Bailey and López de Prado). It is the probabilistic Sharpe ratio against the best
 * that luck is expected to give: √variance × ((1 − γ) Φ⁻¹(1 − 1 / trials) + γ Φ⁻¹(1 − 1 / (e × trials))).
 */
export function deflatedSharpe(winner: SharpeEstimate, trials: number, variance: number): number {
  if (trials === 1) return probabilisticSharpe(winner);
  const expectedBest =
    (1 - EULER_GAMMA) * normalQuantile(1 - 1 / trials) +
    EULER_GAMMA * normalQuantile(1 - 1 / (trials * Math.E));
  return probabilisticSharpe(winner, Math.sqrt(variance) * expectedBest);
}

/**
 * The probability of backtest overfitting, by combinatorially symmetric cross-validation: over all ways to halve the
 * blocks, how often the trial with the best Sharpe ratio on one half is below the median on the other.
 * A trial right at the median counts as half.
 */
export function overfittingProbability(trials: readonly ReturnSummary[]): number {
  const halves = new Halves();
  const { ratings } = halves;
  const best = ratings.map(() => -Infinity);
  const bestLater = ratings.slice();
  for (const { blocks } of trials) {
    halves.rate(blocks);
    keepBest(ratings, best, bestLater);
  }
  const leads = new Int32Array(ratings.length);
  for (const { blocks } of trials) {
    halves.rate(blocks);
    countLeads(ratings, bestLater, leads);
  }
  return leads.reduce((sum, lead) => sum + (1 - Math.sign(lead)) / 2, 0) / leads.length;
}

/** Keeps each half's best rating, and that trial's rating on the other half. */
function keepBest(ratings: Float64Array, best: Float64Array, bestLater: Float64Array): void {
  const last = ratings.length - 1;
  for (let half = 0; half <= last; half++) {
    if (ratings[half] <= best[half]) continue;
    best[half] = ratings[half];
    bestLater[half] = ratings[last - half];
  }
}

/** Counts how many more trials each half's best beats on the other half than it loses to. */
function countLeads(ratings: Float64Array, bestLater: Float64Array, leads: Int32Array): void {
  const last = ratings.length - 1;
  for (let half = 0; half <= last; half++) {
    const rival = ratings[last - half];
    if (bestLater[half] > rival) leads[half] += 1;
    else if (bestLater[half] < rival) leads[half] -= 1;
  }
}

const SIDE = BLOCKS / 2;
const SUBSETS = 1 << SIDE;

/** Every choice of half the blocks. The choices at equal distances from the two ends complete each other. */
class Halves {
  private readonly masks = Uint16Array.from(Array(1 << BLOCKS).keys()).filter(
    (mask) => mask.toString(2).replaceAll('0', '').length === SIDE,
  );
  /** Totals over each subset of the early blocks, and then over each subset of the late ones. */
  private readonly sums = new Float64Array(2 * SUBSETS);
  private readonly squares = new Float64Array(2 * SUBSETS);
  readonly ratings = new Float64Array(this.masks.length);

  /** Over equally many returns, sum × |sum| / squares orders trials as their Sharpe ratios do, without a root. */
  rate(blocks: readonly number[]): void {
    const { masks, sums, squares, ratings } = this;
    for (let block = 0; block < BLOCKS; block++) {
      const start = block < SIDE ? 0 : SUBSETS;
      const bit = 1 << (block % SIDE);
      for (let without = start; without < start + bit; without++) {
        sums[without + bit] = sums[without] + blocks[2 * block];
        squares[without + bit] = squares[without] + blocks[2 * block + 1];
      }
    }
    for (let half = 0; half < masks.length; half++) {
      const early = masks[half] & (SUBSETS - 1);
      const late = SUBSETS + (masks[half] >> SIDE);
      const sum = sums[early] + sums[late];
      ratings[half] = sum === 0 ? 0 : (sum * Math.abs(sum)) / (squares[early] + squares[late]);
    }
  }
}
