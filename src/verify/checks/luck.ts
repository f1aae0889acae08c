import { formatNumber } from '../../base/text.js';
import { is_noise } from '../../statistics/index.js';
import { mean } from '../../statistics/sample.js';
import type { Evidence } from '../evidence.js';
import { shuffleObstacle } from '../reruns/shuffle.js';
import { stepSharpe, stepsPerYear } from '../returns.js';
import { type Finding, percent, skipped } from '../words.js';

export const MOST_SHUFFLES = 199;
/** The highest p-value that passes. */
export const SIGNIFICANCE = 0.05;
/** So many shuffles as good settle it (Besag and Clifford). */
const ENOUGH = 20;

/** Check 5: the strategy does better on the real order of the bars than on shuffled ones. */
export async function checkLuck({ strategy, returns, reruns, seed }: Evidence): Promise<Finding> {
  if (strategy.journal.fills.length === 0) return skipped('No order was filled.');
  const obstacle = shuffleObstacle(reruns.local.sources);
  if (obstacle) return skipped(obstacle);

  const real = stepSharpe(returns);
  const ratios: number[] = [];
  let asGood = 0;
  const shuffles = Array.from({ length: MOST_SHUFFLES }, (_, index) => ({ seed, index }));
  for await (const [, outcome] of reruns.each('shuffled', shuffles)) {
    if ('error' in outcome) return skipped(`A run on shuffled prices failed: ${outcome.error}`);
    ratios.push(outcome.value);
    if (is_noise(real - outcome.value) && ++asGood === ENOUGH) break;
  }

  const runs = ratios.length;
  const p_value = asGood === ENOUGH ? ENOUGH / runs : (asGood + 1) / (runs + 1);
  const [sharpe, shuffled_sharpe] = [real, mean(ratios)].map(
    (ratio) => ratio * Math.sqrt(stepsPerYear(strategy)),
  );
  const often = asGood === ENOUGH ? `${percent(p_value)} of runs` : `${asGood || 'none'} of ${runs} runs`;
  return {
    status: p_value > SIGNIFICANCE ? 'doubt' : 'ok',
    message:
      `Shuffled prices did as well in ${often} (Sharpe ${formatNumber(shuffled_sharpe)} on average, against your ` +
      `${formatNumber(sharpe)}). If you tuned these params, give their ranges.`,
    figures: { p_value, runs, as_good: asGood, sharpe, shuffled_sharpe },
  };
}
