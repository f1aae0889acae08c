import { setImmediate } from 'node:timers/promises';
import { formatNumber, plural } from '../../base/text.js';
import { resamples } from '../../statistics/bootstrap.js';
import { Drawdowns, Moments } from '../../statistics/index.js';
import { sharpeEstimateOf } from '../../statistics/returns.js';
import { minimumTrackRecord } from '../../statistics/significance.js';
import type { Evidence } from '../evidence.js';
import { stepSharpe, stepsPerYear, sum } from '../returns.js';
import { type Finding, percent, sentences, skipped } from '../words.js';

/** Resamples of fewer returns are too much alike to show what else could have happened. */
const FEWEST_STEPS = 20;

/** The resamples of more take long enough that signals need a turn between them. */
const MANY_STEPS = 20_000;

/** Check 7: the record is long and steady enough to tell its Sharpe ratio from 0. */
export async function checkRecord({ strategy, returns: all, seed, signal }: Evidence): Promise<Finding> {
  const { journal } = strategy;
  if (journal.fills.length === 0) return skipped('No order was filled.');
  const ruin = all.indexOf(-1);
  if (ruin >= 0)
    return {
      status: 'doubt',
      message: `The account was wiped out on ${journal.key(ruin)}.`,
      figures: { drawdown: 1 },
    };
  const first = journal.fills[0].step;
  const returns = all.subarray(first);
  if (returns.length < FEWEST_STEPS)
    return skipped(
      `The record has ${plural(returns.length, 'step')} from the first fill on, and needs ${FEWEST_STEPS}.`,
    );
  const estimate = sharpeEstimateOf(new Moments(returns), 0);
  if (Number.isNaN(estimate.sharpe)) return skipped('The returns never vary.');

  const [ratios, falls]: number[][] = [[], []];
  for (const resample of resamples(returns, seed)) {
    ratios.push(stepSharpe(resample));
    falls.push(deepestFall(resample));
    if (returns.length > MANY_STEPS) await setImmediate();
    signal?.throwIfAborted();
  }
  const perYear = stepsPerYear(strategy);
  const [sharpe, sharpe_low, sharpe_high] = [
    estimate.sharpe,
    percentile(ratios, 5),
    percentile(ratios, 95),
  ].map((ratio) => ratio * Math.sqrt(perYear));
  const [years, years_needed] = [returns.length / perYear, minimumTrackRecord(estimate) / perYear];
  const [drawdown, drawdown_high] = [deepestFall(returns), percentile(falls, 95)];
  const logs = returns.map(Math.log1p);
  const best = logs.reduce((highest, log, step) => (log > logs[highest] ? step : highest), 0);
  const best_step_share = sum(logs) > 0 ? logs[best] / sum(logs) : NaN;

  const fall = (depth: number): string => percent(depth, drawdown < 0.01 ? 2 : drawdown < 0.1 ? 1 : 0);
  const message = sentences(
    `Sharpe ${formatNumber(sharpe)} from the first fill on, likely ${formatNumber(sharpe_low)} to ${formatNumber(sharpe_high)}.`,
    sharpe > 0 && `That takes ${inYears(years_needed)} years to show, and you have ${inYears(years)}.`,
    `Be ready for a fall of ${fall(drawdown_high)}; this run had ${fall(drawdown)}.`,
    best_step_share >= 0.5 &&
      `One step, ${journal.key(first + best)}, made ${best_step_share < 1 ? `${percent(best_step_share)} of` : 'all'} the profit.`,
  );
  return {
    status: sharpe_low <= 0 ? 'doubt' : 'ok',
    message,
    figures: {
      sharpe,
      sharpe_low,
      sharpe_high,
      years,
      years_needed,
      drawdown,
      drawdown_high,
      best_step_share,
    },
  };
}

/** Of 999 resamples, the 5th percentile is the 50th lowest. */
function percentile(values: number[], rank: number): number {
  return Float64Array.from(values).sort()[Math.round(((values.length + 1) * rank) / 100) - 1];
}

function deepestFall(returns: Float64Array): number {
  const falls = new Drawdowns(1);
  for (let step = 0, value = 1; step < returns.length; step++) falls.add((value *= 1 + returns[step]));
  return falls.max;
}

function inYears(years: number): string {
  if (years > 1000) return 'over 1,000';
  return years < 1 ? String(Number(years.toPrecision(2))) : formatNumber(years, years < 100 ? 1 : 0);
}
