// Whether a sweep's winner is more than the luckiest of its trials.
import { formatNumber, plural } from '../base/text.js';
import { selectionPValue } from '../statistics/reality-check.js';
import { finite_or_null } from '../statistics/numbers.js';
import { sampleDeviation } from '../statistics/sample.js';
import type { Outcome } from './job.js';
import { deflatedSharpe, overfittingProbability } from './overfitting.js';
import type { Overfitting } from './result.js';
import { BLOCKS, type ReturnSummary } from './return-summary.js';

const FEWEST_STEPS = 2 * BLOCKS;

export type Trial = Pick<Outcome, 'excess' | 'excluded'> & { readonly returns: ReturnSummary };

/** A figure, or the reason why there is none. */
type Finding = number | string;

/** Judges the first of `trials`, each of which had `steps` returns. `luck` is each resample's highest. */
export function judgeOverfitting(trials: readonly Trial[], steps: number, luck: Float64Array): Overfitting {
  const summaries = trials.map(({ returns }) => returns);
  const [p, deflated, pbo] =
    steps < FEWEST_STEPS
      ? Array<Finding>(3).fill(`it needs ${FEWEST_STEPS} bars or more`)
      : [findPValue(trials, luck), findDeflated(summaries, steps), findPbo(summaries)];
  const figure = (finding: Finding): number | null => (typeof finding === 'number' ? finding : null);
  const verdict =
    typeof p === 'string'
      ? `There is no verdict on luck, as ${p}.`
      : `After ${plural(trials.length, 'trial')}, and beyond what holding gave, a winner this good comes by luck ` +
        `${describeChance(p)} of the time.`;
  const others =
    typeof deflated === 'string' && deflated === pbo
      ? 'Nor is there a deflated Sharpe ratio or a probability of backtest overfitting.'
      : `The deflated Sharpe ratio is ${describe(deflated)}, and the probability of backtest overfitting is ` +
        `${describe(pbo)}; neither allows for holding.`;
  return {
    trials: trials.length,
    p_value: figure(p),
    verdict,
    deflated_sharpe: figure(deflated),
    pbo: figure(pbo),
    summary: [verdict, others],
  };
}

/** Near the ends, and near the 5 % that decides, a whole percentage would mislead. */
export function describeChance(p: number): string {
  return `${formatNumber(100 * p, p < 0.1 || p > 0.99 ? 1 : 0).replace(/\.0$/, '')} %`;
}

function findPValue(trials: readonly Trial[], luck: Float64Array): Finding {
  const [{ excess, excluded, returns }] = trials;
  if (excluded !== undefined) return 'no run qualifies';
  if (trials.some((trial) => trial.excess === undefined))
    return 'runs from a results file of version 1 lack what it takes. Run the sweep afresh to get it';
  if (excess == null) return isFlat(returns) ? NEVER_MOVED : 'the best run gave just what holding gave';
  return selectionPValue(excess, luck);
}

const NEVER_MOVED = "the best run's value never moved";

function isFlat({ sharpe, blocks }: ReturnSummary): boolean {
  return sharpe === 0 && blocks.every((sum) => sum === 0);
}

function findDeflated(trials: readonly ReturnSummary[], count: number): Finding {
  if (isFlat(trials[0])) return NEVER_MOVED;
  const variance = sampleDeviation(trials.map(({ sharpe }) => sharpe)) ** 2;
  const deflated = deflatedSharpe({ ...trials[0], count }, trials.length, variance);
  return finite_or_null(deflated) ?? "the best run's returns are too regular";
}

function findPbo(trials: readonly ReturnSummary[]): Finding {
  const allAlike = trials.every(({ blocks }) => blocks.every((sum, i) => sum === trials[0].blocks[i]));
  return allAlike ? 'it needs two or more runs that differ' : overfittingProbability(trials);
}

/** Rounds down, so that 0.949 is not shown as the 0.95 that it misses. */
function describe(finding: Finding): string {
  if (typeof finding === 'string') return `unknown (${finding})`;
  return formatNumber(Math.floor(finding * 100 + 1e-9) / 100);
}
