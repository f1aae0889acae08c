import type { Formula } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { SmoothedMovingAverage } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { type IndicatorInput, lookBack } from './input.js';
import { positivePart, signOf } from './kernels/branchless.js';
import { type Direction, DOWN, UP } from './kernels/changes.js';
import { meanOf, percentOf, scaled } from './kernels/pointwise.js';
import { windowSum } from './kernels/window-sum.js';
import { trueRange } from './prices.js';

const WILDER = { period: 14, movav: SmoothedMovingAverage as MovingAverageClass };

/** +DI and −DI: the average push of the highs up and of the lows down, as percentages of the ATR. */
export class DirectionalIndicator extends BuiltInIndicator<typeof DirectionalIndicator> {
  static params = WILDER;

  lines = bothSides(this);
}

/** +DI alone. */
export class PlusDirectionalIndicator extends BuiltInIndicator<typeof PlusDirectionalIndicator> {
  static params = WILDER;

  lines = { plusDI: side(this, UP) };
}

/** −DI alone. */
export class MinusDirectionalIndicator extends BuiltInIndicator<typeof MinusDirectionalIndicator> {
  static params = WILDER;

  lines = { minusDI: side(this, DOWN) };
}

/** The strength of a trend: the average of 100 × |+DI − −DI| / their sum. */
export class AverageDirectionalMovementIndex extends BuiltInIndicator<
  typeof AverageDirectionalMovementIndex
> {
  static params = WILDER;

  lines = { adx: adxOf(this) };
}

/** ADX, and its mean with the ADX of `period` bars ago. */
export class AverageDirectionalMovementIndexRating extends BuiltInIndicator<
  typeof AverageDirectionalMovementIndexRating
> {
  static params = WILDER;

  lines = rated(adxOf(this), this.p.period);
}

/** ADX, +DI and −DI. */
export class DirectionalMovementIndex extends BuiltInIndicator<typeof DirectionalMovementIndex> {
  static params = WILDER;

  readonly #sides = bothSides(this);
  lines = { adx: adxOf(this, this.#sides), ...this.#sides };
}

/** ADX, ADXR, +DI and −DI. */
export class DirectionalMovement extends BuiltInIndicator<typeof DirectionalMovement> {
  static params = WILDER;

  readonly #sides = bothSides(this);
  lines = { ...rated(adxOf(this, this.#sides), this.p.period), ...this.#sides };
}

/** The distances from each low to the next high, and from each high to the next low, over the true ranges. */
export class Vortex extends BuiltInIndicator<typeof Vortex> {
  static params = { period: 14 };

  lines = vortex(this.data, this.p.period);
}

interface Owner {
  data: IndicatorInput;
  p: typeof WILDER;
}

function atrOf({ data, p }: Owner): Line {
  return averageOf(trueRange(data), p.movav, p.period);
}

function side(owner: Owner, direction: Direction, atr = atrOf(owner)): Line {
  const { data, p } = owner;
  return percentOf(averageOf(lookBack([data.high, data.low], 1, push(direction)), p.movav, p.period), atr);
}

function bothSides(owner: Owner): { plusDI: Line; minusDI: Line } {
  const atr = atrOf(owner);
  return { plusDI: side(owner, UP, atr), minusDI: side(owner, DOWN, atr) };
}

function adxOf(owner: Owner, { plusDI, minusDI } = bothSides(owner)): Line {
  return scaled(averageOf(derive([plusDI, minusDI], 1, imbalance), owner.p.movav, owner.p.period), 100);
}

function rated(adx: Line, period: number): { adx: Line; adxr: Line } {
  return { adx, adxr: meanOf(adx, adx.delay(period)) };
}

/** How far the bar reaches past the previous one in `direction`, if that is further than in the other. */
function push(direction: Direction): Formula {
  return (out, [high, low]) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        const up = high[i] - high[i - 1];
        const down = low[i - 1] - low[i];
        const lead = direction * (up - down);
        out[i] = positivePart(signOf(lead)) * positivePart(direction === UP ? up : down);
      }
    };
}

const imbalance: Formula =
  (out, [plus, minus]) =>
  (from, to) => {
    for (let i = from; i < to; i++) {
      const both = plus[i] + minus[i];
      out[i] = both === 0 ? NaN : Math.abs(plus[i] - minus[i]) / both;
    }
  };

const distanceFromPrevious: Formula =
  (out, [previous, current]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.abs(current[i] - previous[i - 1]);
  };

function vortex(data: IndicatorInput, period: number): { vi_plus: Line; vi_minus: Line } {
  const ranges = windowSum(trueRange(data), period);
  const travel = (start: Line, end: Line): Line =>
    windowSum(lookBack([start, end], 1, distanceFromPrevious), period).div(ranges);
  return { vi_plus: travel(data.low, data.high), vi_minus: travel(data.high, data.low) };
}
