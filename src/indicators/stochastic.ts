import type { Line } from '../lines/line.js';
import { MovingAverageSimple } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import type { IndicatorInput } from './input.js';
import { placeBetween } from './kernels/pointwise.js';
import { priceRange } from './prices.js';

/**
 * Where the close is in the range of the last `period` bars, from 0 to 100, and the average of that.
 * With no range it is NaN, or with `safediv` 100 × `safezero`.
 */
export class StochasticFast extends BuiltInIndicator<typeof StochasticFast> {
  static params = {
    period: 14,
    period_dfast: 3,
    movav: MovingAverageSimple as MovingAverageClass,
    upperband: 80,
    lowerband: 20,
    safediv: false,
    safezero: 0,
  };

  lines = fast(this.data, this.p);
}

/** The slow stochastic: the fast one's average as `percK`, and the average of that. */
export class Stochastic extends BuiltInIndicator<typeof Stochastic> {
  static params = { ...StochasticFast.params, period_dslow: 3 };

  readonly #percK = fast(this.data, this.p).percD;
  lines = { percK: this.#percK, percD: averageOf(this.#percK, this.p.movav, this.p.period_dslow) };
}

/** The fast stochastic, and the average of its `percD`. */
export class StochasticFull extends BuiltInIndicator<typeof StochasticFull> {
  static params = Stochastic.params;

  readonly #fast = fast(this.data, this.p);
  lines = { ...this.#fast, percDSlow: averageOf(this.#fast.percD, this.p.movav, this.p.period_dslow) };
}

/** Where the close is in the range of the last `period` bars: 0 at the top, −100 at the bottom. */
export class WilliamsR extends BuiltInIndicator<typeof WilliamsR> {
  static params = { period: 14, upperband: -20, lowerband: -80 };

  lines = { percR: this.#place() };

  #place(): Line {
    const { top, bot } = priceRange(this.data, this.p.period);
    return placeBetween(this.data.close, top, bot, -100);
  }
}

function fast(data: IndicatorInput, p: typeof StochasticFast.params): { percK: Line; percD: Line } {
  const { top, bot } = priceRange(data, p.period);
  const percK = placeBetween(data.close, bot, top, 100, p.safediv ? p.safezero : NaN);
  return { percK, percD: averageOf(percK, p.movav, p.period_dfast) };
}
