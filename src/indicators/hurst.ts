import { requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator, paramOf } from './built-in.js';

/**
 * How moves grow with time: 0.5 for a random walk, more in a trend, less when prices revert. It is the slope of
 * log(deviation of the moves over a lag) on log(lag), for lags from `lag_start` (2) to under `lag_end` (`period` / 2).
 */
export class HurstExponent extends BuiltInIndicator<typeof HurstExponent> {
  static params = { period: 40, lag_start: null as number | null, lag_end: null as number | null };

  lines = { hurst: this.#exponent() };

  #exponent(): Line {
    const { period, lag_start, lag_end } = this.p;
    const start = requireWhole(paramOf(this, 'lag_start'), lag_start ?? 2);
    const end = requireWhole(paramOf(this, 'lag_end'), lag_end ?? Math.floor(period / 2), 0);
    if (end - start < 2 || end >= period) {
      throw new BacktestError(
        `${this.constructor.name} needs at least two lags and a lag_end under its period, but has the lags from ` +
          `${start} to under ${end} and a period of ${period}. Change period, lag_start or lag_end.`,
      );
    }
    const weights = slopeWeights(Array.from({ length: end - start }, (_, k) => Math.log(start + k)));
    return derive([this.data], period, (out, [input]) => (from, to) => {
      for (let i = from; i < to; i++) {
        let slope = 0;
        for (let lag = start; lag < end; lag++) {
          slope += (weights[lag - start] * Math.log(varianceOfMoves(input, i - period + 1, i, lag))) / 2;
        }
        out[i] = Number.isFinite(slope) ? slope : NaN;
      }
    });
  }
}

/** The weights that turn any ys into their least-squares slope on `xs`. */
function slopeWeights(xs: number[]): number[] {
  const mean = xs.reduce((sum, x) => sum + x) / xs.length;
  const squares = xs.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  return xs.map((x) => (x - mean) / squares);
}

function varianceOfMoves(input: Float64Array, oldest: number, newest: number, lag: number): number {
  const origin = input[newest] - input[newest - lag];
  const count = newest - oldest + 1 - lag;
  let sum = 0;
  let squares = 0;
  for (let i = oldest + lag; i <= newest; i++) {
    const move = input[i] - input[i - lag] - origin;
    sum += move;
    squares += move * move;
  }
  return (squares - (sum * sum) / count) / count;
}
