import { requireWhole } from '../checks/values.js';
import { type Formula, remembering } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { HullMovingAverage } from './averages.js';
import { averageOf, MovingAverage, paramOf, type MovingAverageClass } from './built-in.js';
import { change } from './kernels/changes.js';
import { meanOf } from './kernels/pointwise.js';
import { adaptivelySmoothed, exponentialAlpha, smoothed } from './kernels/recursive.js';
import { windowSum } from './kernels/window-sum.js';

/** Kaufman's average: as quick as an EMA of `fast` in a straight move, as slow as one of `slow` in noise. */
export class AdaptiveMovingAverage extends MovingAverage<typeof AdaptiveMovingAverage> {
  static params = { period: 30, fast: 2, slow: 30 };

  lines = { kama: this.#average() };

  #average(): Line {
    const { period, fast, slow } = this.p;
    const path = windowSum(change(this.data, 1).abs(), period);
    const formula = efficiencyAlpha(exponentialAlpha(fast), exponentialAlpha(slow));
    return adaptivelySmoothed(this.data, period, derive([change(this.data, period), path], 1, formula));
  }
}

/** Ehlers and Way's EMA with error correction: each bar takes the gain, within `gainlimit` tenths, that fits best. */
export class ZeroLagIndicator extends MovingAverage<typeof ZeroLagIndicator> {
  static params = { period: 30, gainlimit: 50 };

  lines = { ec: errorCorrected(this.data, this.p.period, this.p.gainlimit) };
}

/** The mean of ZeroLagIndicator and Hull's average over `hperiod`. */
export class DicksonMovingAverage extends MovingAverage<typeof DicksonMovingAverage> {
  static params = { period: 30, gainlimit: 50, hperiod: 7, _hma: HullMovingAverage as MovingAverageClass };

  lines = {
    dma: meanOf(
      errorCorrected(this.data, this.p.period, this.p.gainlimit),
      averageOf(this.data, this.p._hma, requireWhole(paramOf(this, 'hperiod'), this.p.hperiod, 2)),
    ),
  };
}

function efficiencyAlpha(fast: number, slow: number): Formula {
  return (out, [move, path]) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        const root = Math.abs(move[i] / path[i]) * (fast - slow) + slow;
        out[i] = root * root;
      }
    };
}

function errorCorrected(line: Line, period: number, limit: number): Line {
  const alpha = exponentialAlpha(period);
  const corrected = (price: number, ema: number, previous: number, tenths: number): number =>
    alpha * (ema + (Math.max(-limit, Math.min(limit, tenths)) / 10) * (price - previous)) +
    (1 - alpha) * previous;

  return derive([line, smoothed(line, period, alpha)], 1, (out, [prices, emas]) => {
    const state = { previous: NaN };
    return remembering(state, (from, to) => {
      for (let i = from; i < to; i++) {
        const [price, ema, previous] = [prices[i], emas[i], state.previous];
        if (Number.isNaN(ema + previous)) out[i] = ema;
        else {
          // The error is V-shaped in the gain, so only the two steps around its zero can be best.
          const ideal = (10 * ((price - (1 - alpha) * previous) / alpha - ema)) / (price - previous);
          const step = Number.isFinite(ideal) ? Math.floor(ideal) : 0;
          const under = corrected(price, ema, previous, step);
          const over = corrected(price, ema, previous, step + 1);
          out[i] = Math.abs(price - over) < Math.abs(price - under) ? over : under;
        }
        if (!Number.isNaN(ema)) state.previous = out[i];
      }
    });
  });
}
