import { equityOf } from '../analyzers/figures/equity.js';
import type { Strategy } from '../components/strategy.js';
import { Moments, PeriodsPerYear, sharpe, simple_return } from '../statistics/index.js';
import { mean } from '../statistics/sample.js';

/** The return of each step, without deposits. An account that is wiped out loses all, and then stands still. */
export function stepReturns(strategy: Strategy): Float64Array {
  const { start, values } = equityOf(strategy);
  const returns = new Float64Array(values.length);
  for (let step = 0, before = start; step < values.length && before > 0; before = values[step++])
    returns[step] = simple_return(before, Math.max(0, values[step]));
  return returns;
}

export function stepsPerYear({ journal }: Strategy): number {
  const days = journal.periods('Days');
  return (new PeriodsPerYear('Days', days, () => days).inferred * journal.steps) / days.count;
}

/** The Sharpe ratio per step. Returns that never move count as 0. */
export function stepSharpe(returns: Float64Array): number {
  return sharpe(new Moments(returns)) || 0;
}

export function sum(values: ArrayLike<number>): number {
  return values.length === 0 ? 0 : mean(values) * values.length;
}
