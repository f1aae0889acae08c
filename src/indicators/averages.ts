import { mustBe, requireFinite, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import type { Line } from '../lines/line.js';
import { plural } from '../base/text.js';
import { averageOf, BuiltInIndicator, MovingAverage, type MovingAverageClass, paramOf } from './built-in.js';
import { blend } from './kernels/pointwise.js';
import { exponentialAlpha, smoothed } from './kernels/recursive.js';
import { windowMean } from './kernels/window-sum.js';
import { linearlyWeightedMean, weightedSum } from './kernels/window-weights.js';
import { ownLine } from './input.js';

/** The mean of the last `period` values. */
export class MovingAverageSimple extends MovingAverage<typeof MovingAverageSimple> {
  static params = { period: 30 };

  lines = { sma: windowMean(this.data, this.p.period) };
}

/** The mean of the last `period` values, as SMA. */
export class Average extends MovingAverage<typeof Average> {
  static params = { period: 1 };

  lines = { av: windowMean(this.data, this.p.period) };
}

/** Moves 2 / (`period` + 1) of the way to each new value, from the mean of the first `period`. */
export class ExponentialMovingAverage extends MovingAverage<typeof ExponentialMovingAverage> {
  static params = { period: 30 };

  lines = { ema: smoothed(this.data, this.p.period, exponentialAlpha(this.p.period)) };
}

/** Wilder's average: moves 1 / `period` of the way to each new value, from the mean of the first `period`. */
export class SmoothedMovingAverage extends MovingAverage<typeof SmoothedMovingAverage> {
  static params = { period: 30 };

  lines = { smma: smoothed(this.data, this.p.period, 1 / this.p.period) };
}

/** An EMA with any `alpha`: the share of the way that it moves to each new value. */
export class ExponentialSmoothing extends MovingAverage<typeof ExponentialSmoothing> {
  static params = { period: 1, alpha: null as number | null };

  lines = { av: smoothed(this.data, this.p.period, this.#alpha()) };

  #alpha(): number {
    const alpha = this.p.alpha ?? exponentialAlpha(this.p.period);
    if (typeof alpha === 'number' && alpha > 0 && alpha <= 1) return alpha;
    throw mustBe(paramOf(this, 'alpha'), 'a number above 0 and at most 1', alpha);
  }
}

/** The mean of the last `period` values with weights 1, 2, … `period`, the newest weighing most. */
export class WeightedMovingAverage extends MovingAverage<typeof WeightedMovingAverage> {
  static params = { period: 30 };

  lines = { wma: linearlyWeightedMean(this.data, this.p.period) };
}

/** `coef` × the sum of the last `period` values times `weights`, oldest first. */
export class WeightedAverage extends BuiltInIndicator<typeof WeightedAverage> {
  static params = { period: 1, coef: 1, weights: [] as readonly number[] };
  static plotinfo = { subplot: false };

  lines = {
    av: weightedSum(
      this.data,
      requireWeights(paramOf(this, 'weights'), this.p.weights, this.p.period),
      this.p.coef,
    ),
  };
}

/** 2 × EMA − the EMA of that EMA. */
export class DoubleExponentialMovingAverage extends MovingAverage<typeof DoubleExponentialMovingAverage> {
  static params = { period: 30, _movav: ExponentialMovingAverage as MovingAverageClass };

  lines = { dema: blend(repeatedAverages(this.data, this.p, 2), [2, -1]) };
}

/** 3 × EMA − 3 × the EMA of that EMA + the EMA of that one. */
export class TripleExponentialMovingAverage extends MovingAverage<typeof TripleExponentialMovingAverage> {
  static params = { period: 30, _movav: ExponentialMovingAverage as MovingAverageClass };

  lines = { tema: blend(repeatedAverages(this.data, this.p, 3), [3, -3, 1]) };
}

/** The EMA of 2 × the input − the input floor((`period` − 1) / 2) bars ago. */
export class ZeroLagExponentialMovingAverage extends MovingAverage<typeof ZeroLagExponentialMovingAverage> {
  static params = { period: 30, _movav: ExponentialMovingAverage as MovingAverageClass };

  lines = { zlema: this.#average() };

  #average(): Line {
    const { period, _movav } = this.p;
    const input = ownLine(this.data);
    return averageOf(blend([input, input.delay(Math.floor((period - 1) / 2))], [2, -1]), _movav, period);
  }
}

/** Hull's average: the WMA over √`period` of 2 × the WMA over half the period − the WMA over all of it. */
export class HullMovingAverage extends MovingAverage<typeof HullMovingAverage> {
  static params = { period: 30, _movav: WeightedMovingAverage as MovingAverageClass };

  lines = { hma: this.#average() };

  #average(): Line {
    const { period, _movav } = this.p;
    requireWhole(paramOf(this, 'period'), period, 2);
    const halfAndWhole = [Math.floor(period / 2), period].map((bars) => averageOf(this.data, _movav, bars));
    return averageOf(blend(halfAndWhole, [2, -1]), _movav, Math.floor(Math.sqrt(period)));
  }
}

/** @internal The average of a line, the average of that, and so on. */
export function repeatedAverages(
  line: Line,
  { period, _movav }: { period: number; _movav: MovingAverageClass },
  count: number,
): Line[] {
  return Array.from({ length: count }, () => (line = averageOf(line, _movav, period)));
}

/** @internal */
export function requireWeights(what: string, weights: readonly number[], count: number): readonly number[] {
  if (!Array.isArray(weights)) throw mustBe(what, 'a list of numbers', weights);
  if (weights.length !== count) {
    throw new BacktestError(`${what} must hold ${plural(count, 'number')}, but holds ${weights.length}.`);
  }
  return Array.from(weights, (weight) => requireFinite(`${what} holds a bad weight. Each`, weight));
}
