import type { Formula } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { ExponentialMovingAverage, MovingAverageSimple, SmoothedMovingAverage } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { type Direction, DOWN, gain, UP } from './kernels/changes.js';

/**
 * Wilder's index: the average rise as a percentage of the average move. It is 100 with no falls and 50 with no
 * moves, or with `safediv` it is `safehigh` and `safelow`.
 */
export class RelativeStrengthIndex extends BuiltInIndicator<typeof RelativeStrengthIndex> {
  static params = {
    period: 14,
    movav: SmoothedMovingAverage as MovingAverageClass,
    upperband: 70,
    lowerband: 30,
    safediv: false,
    safehigh: 100,
    safelow: 50,
    lookback: 1,
  };

  lines = { rsi: this.#index() };

  #index(): Line {
    const { period, movav, lookback, safediv, safehigh, safelow } = this.p;
    const average = (direction: Direction): Line =>
      averageOf(gain(this.data, lookback, direction), movav, period);
    return derive([average(UP), average(DOWN)], 1, safediv ? strength(safehigh, safelow) : strength(100, 50));
  }
}

/** RSI with `safediv` on. */
export class RSI_Safe extends RelativeStrengthIndex {
  static params = { ...RelativeStrengthIndex.params, safediv: true };
}

/** Cutler's RSI, which smooths with an SMA. */
export class RSI_SMA extends RelativeStrengthIndex {
  static params = { ...RelativeStrengthIndex.params, movav: MovingAverageSimple as MovingAverageClass };
}

/** RSI smoothed with an EMA. */
export class RSI_EMA extends RelativeStrengthIndex {
  static params = { ...RelativeStrengthIndex.params, movav: ExponentialMovingAverage as MovingAverageClass };
}

/** Altman's RSI of the moves over `lookback` bars. */
export class RelativeMomentumIndex extends RelativeStrengthIndex {
  static params = { ...RelativeStrengthIndex.params, period: 20, lookback: 5 };
}

function strength(withNoFalls: number, withNoMoves: number): Formula {
  return (out, [up, down]) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        if (down[i] === 0 && !Number.isNaN(up[i])) out[i] = up[i] === 0 ? withNoMoves : withNoFalls;
        else out[i] = 100 - 100 / (1 + up[i] / down[i]);
      }
    };
}
