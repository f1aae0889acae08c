import { delayed } from '../lines/arithmetic.js';
import { type Formula, remembering } from '../lines/kernel.js';
import { derive } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import { wilderRange } from './prices.js';

/** Wilder's stop and reverse. It closes in by `af` more with each new extreme, up to `afmax`. */
export class ParabolicSAR extends BuiltInIndicator<typeof ParabolicSAR> {
  static params = { period: 2, af: 0.02, afmax: 0.2 };
  static plotinfo = { subplot: false };

  readonly #stop = derive([this.data.high, this.data.low, this.data.close], 2, parabolic(this.p));
  // `period` only hides the first values.
  lines = { psar: this.p.period <= 2 ? this.#stop : derive([this.#stop], this.p.period - 1, delayed(0)) };
}

/**
 * A stop `multiplier` ATRs from the bar's midpoint, which only tightens until a close beyond it turns it round.
 * `direction` is 1 while it is under the price and −1 while it is above, which is how it starts.
 */
export class SuperTrend extends BuiltInIndicator<typeof SuperTrend> {
  static params = { period: 10, multiplier: 3 };
  static plotinfo = { subplot: false };

  readonly #inputs = [this.data.high, this.data.low, this.data.close, wilderRange(this.data, this.p.period)];
  lines = {
    supertrend: derive(this.#inputs, 1, trailing(this.p.multiplier, 'stop')),
    direction: derive(this.#inputs, 1, trailing(this.p.multiplier, 'direction')),
  };
}

function parabolic({ af, afmax }: typeof ParabolicSAR.params): Formula {
  return (out, [high, low, close]) => {
    const state = { rising: false, stop: NaN, extreme: NaN, speed: af };
    return remembering(state, (from, to) => {
      for (let i = from; i < to; i++) {
        out[i] = NaN;
        if (Number.isNaN(high[i] + low[i] + high[i - 1] + low[i - 1])) continue;
        if (Number.isNaN(state.stop)) {
          // It starts against the first move, from inside the bar, and so reverses at once.
          state.rising = close[i] < close[i - 1];
          state.stop = (high[i] + low[i]) / 2;
          state.extreme = state.rising ? high[i - 1] : low[i - 1];
        }
        if (state.rising ? low[i] <= state.stop : high[i] >= state.stop) {
          state.rising = !state.rising;
          state.stop = state.extreme;
          state.extreme = state.rising ? high[i] : low[i];
          state.speed = af;
        } else if (state.rising ? high[i] > state.extreme : low[i] < state.extreme) {
          state.extreme = state.rising ? high[i] : low[i];
          state.speed = Math.min(state.speed + af, afmax);
        }
        out[i] = state.stop;
        const next = state.stop + state.speed * (state.extreme - state.stop);
        state.stop = state.rising ? Math.min(next, low[i], low[i - 1]) : Math.max(next, high[i], high[i - 1]);
      }
    });
  };
}

function trailing(multiplier: number, result: 'stop' | 'direction'): Formula {
  return (out, [high, low, close, atr]) => {
    const state = { direction: -1, top: Infinity, bot: -Infinity };
    return remembering(state, (from, to) => {
      for (let i = from; i < to; i++) {
        const middle = (high[i] + low[i]) / 2;
        const reach = multiplier * atr[i];
        out[i] = NaN;
        if (Number.isNaN(middle + reach + close[i])) continue;
        const isFirst = state.top === Infinity;
        state.top = close[i - 1] > state.top ? middle + reach : Math.min(state.top, middle + reach);
        state.bot = close[i - 1] < state.bot ? middle - reach : Math.max(state.bot, middle - reach);
        const broken = state.direction < 0 ? close[i] > state.top : close[i] < state.bot;
        if (broken && !isFirst) state.direction = -state.direction;
        out[i] = result === 'direction' ? state.direction : state.direction < 0 ? state.top : state.bot;
      }
    });
  };
}
