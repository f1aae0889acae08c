import { BacktestError } from '../base/errors.js';

export function plot(): never {
  throw new BacktestError('plot() writes a file, which a browser cannot. Draw strategy.journal instead.');
}
