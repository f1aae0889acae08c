import { equityOf } from '../analyzers/figures/equity.js';
import { SAMPLING, samplingOf } from '../analyzers/figures/sampling.js';
import type { Strategy } from '../components/strategy.js';
import { deviation, isNoise, mean } from '../statistics/sample.js';

/** The return of each step, without deposits. An account that is wiped out loses all, and then stands still. */
export function stepReturns(strategy: Strategy): Float64Array {
  const { start, values } = equityOf(strategy);
  const returns = new Float64Array(values.length);
  for (let step = 0, before = start; step < values.length && before > 0; before = values[step++])
    returns[step] = Math.max(0, values[step]) / before - 1;
  return returns;
}

export function stepsPerYear(strategy: Strategy): number {
  const days = samplingOf(strategy, SAMPLING);
  return (days.perYear * strategy.journal.steps) / days.steps.length;
}

/** The Sharpe ratio per step. Returns that never move count as 0. */
export function stepSharpe(returns: Float64Array): number {
  const spread = deviation(returns);
  return isNoise(spread) ? 0 : mean(returns) / spread;
}

export function sum(values: ArrayLike<number>): number {
  return values.length === 0 ? 0 : mean(values) * values.length;
}
