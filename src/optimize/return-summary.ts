// The few numbers that the overfitting statistics need of a run's returns.
import { estimateSharpe } from '../statistics/sample.js';
import type { Journal } from '../components/journal.js';

/** A run is cut into this many stretches of time. They can be halved in 924 ways. */
export const BLOCKS = 12;

export interface ReturnSummary {
  /** The Sharpe ratio per step. Where the returns never vary, it is 0 and the shape is that of normal ones. */
  readonly sharpe: number;
  readonly skew: number;
  readonly kurtosis: number;
  /** For each block, the sum of the returns and the sum of their squares. */
  readonly blocks: readonly number[];
}

/** Each step's return, unmoved by deposits. A run that stopped early, or lost all, earns nothing afterwards. */
export function returnsOf(
  journal: Journal,
  returns: Float64Array = new Float64Array(journal.steps),
): Float64Array {
  const asFund = journal.deposits.length > 0;
  const values = asFund ? journal.fundvalues() : journal.value;
  let last = asFund ? journal.start_fundvalue : journal.start_value;
  for (let step = 0; step < values.length && last > 0; last = values[step++])
    returns[step] = values[step] / last - 1;
  return returns;
}

export function summariseReturns(returns: Float64Array): ReturnSummary {
  const blocks = [];
  for (let block = 1, step = 0; block <= BLOCKS; block++) {
    let sum = 0;
    let squares = 0;
    for (const end = Math.floor((block * returns.length) / BLOCKS); step < end; step++) {
      sum += returns[step];
      squares += returns[step] * returns[step];
    }
    blocks.push(sum, squares);
  }
  const { sharpe, skew, kurtosis } = estimateSharpe(returns);
  return Number.isNaN(sharpe)
    ? { sharpe: 0, skew: 0, kurtosis: 3, blocks }
    : { sharpe, skew, kurtosis, blocks };
}
