// Whether a sweep's winner is more than the luckiest of its trials.
import { normalQuantile } from '../core/normal.js';
import {
  finiteOrNull,
  probabilisticSharpe,
  sampleDeviation,
  type SharpeEstimate,
} from '../core/statistics.js';
import { formatNumber, plural } from '../core/text.js';
import type { Overfitting } from './result.js';
import { BLOCKS, type ReturnSummary } from './return-summary.js';

const EULER_GAMMA = 0.5772156649015329;
const FEWEST_STEPS = 2 * BLOCKS;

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
  const table = new Float64Array(trials.length * 2 * BLOCKS);
  trials.forEach(({ blocks }, trial) => table.set(blocks, trial * 2 * BLOCKS));
  const [one, other] = [new Float64Array(trials.length), new Float64Array(trials.length)];
  const all = [...Array(BLOCKS).keys()];
  let [overfit, splits] = [0, 0];
  // Each pair of halves comes up once, with the last block in the second.
  for (let mask = 0; mask < 1 << (BLOCKS - 1); mask++) {
    const half = all.filter((block) => mask & (1 << block));
    if (half.length !== BLOCKS / 2) continue;
    const rest = all.filter((block) => !half.includes(block));
    rate(table, half, one);
    rate(table, rest, other);
    overfit += disappoints(one, other) + disappoints(other, one);
    splits += 2;
  }
  return overfit / splits;
}

/** Over the same returns, sum × |sum| / squares orders trials as their Sharpe ratios do, without a root. */
function rate(table: Float64Array, blocks: readonly number[], ratings: Float64Array): void {
  for (let trial = 0; trial < ratings.length; trial++) {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < blocks.length; i++) {
      const at = 2 * (trial * BLOCKS + blocks[i]);
      sum += table[at];
      squares += table[at + 1];
    }
    ratings[trial] = squares > 0 ? (sum * Math.abs(sum)) / squares : 0;
  }
}

function disappoints(training: Float64Array, test: Float64Array): number {
  let best = 0;
  for (let trial = 1; trial < training.length; trial++) if (training[trial] > training[best]) best = trial;
  let lead = 0;
  for (let trial = 0; trial < test.length; trial++)
    lead += +(test[best] > test[trial]) - +(test[best] < test[trial]);
  return (1 - Math.sign(lead)) / 2;
}

/** Judges the first of `trials`, each of which had `steps` returns. */
export function judgeOverfitting(trials: readonly ReturnSummary[], steps: number): Overfitting {
  const [winner] = trials;
  const tooShort = steps < FEWEST_STEPS && `it needs ${FEWEST_STEPS} bars or more`;
  const isFlat = winner.sharpe === 0 && winner.blocks.every((sum) => sum === 0);
  const noSharpe = tooShort || (isFlat && "the best run's value never moved");
  const allAlike = trials.every(({ blocks }) => blocks.every((sum, i) => sum === winner.blocks[i]));
  const noPbo = tooShort || (allAlike && 'it needs two or more runs that differ');

  const variance = sampleDeviation(trials.map(({ sharpe }) => sharpe)) ** 2;
  const deflated = noSharpe
    ? null
    : finiteOrNull(deflatedSharpe({ ...winner, count: steps }, trials.length, variance));
  const pbo = noPbo ? null : overfittingProbability(trials);
  return {
    trials: trials.length,
    deflated_sharpe: deflated,
    pbo,
    summary: [
      deflated === null
        ? `There is no deflated Sharpe ratio, as ${noSharpe || "the best run's returns are too regular"}.`
        : explainDeflated(deflated, trials.length),
      pbo === null ? `There is no probability of backtest overfitting, as ${noPbo}.` : explainPbo(pbo),
    ],
  };
}

/** Rounds down, so that 0.949 is not shown as the 0.95 that it misses. */
function twoDecimals(probability: number): string {
  return formatNumber(Math.floor(probability * 100 + 1e-9) / 100);
}

function explainDeflated(probability: number, trials: number): string {
  const verdict =
    probability >= 0.95
      ? 'is too high to put down to luck (0.95 or more)'
      : 'could be luck (it takes 0.95 to rule that out)';
  return (
    `The deflated Sharpe ratio is ${twoDecimals(probability)}: ` +
    `for the best of ${plural(trials, 'trial')}, the winner's Sharpe ratio ${verdict}.`
  );
}

function explainPbo(probability: number): string {
  return (
    `The probability of backtest overfitting is ${twoDecimals(probability)}: that is how often the best run on one ` +
    'half of the data is below the median on the other (choosing at random gives 0.50).'
  );
}
