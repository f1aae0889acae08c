import { maximum, minimum } from '../lines/arithmetic.js';
import { type Formula, remembering } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { MovingAverageSimple } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import type { IndicatorInput } from './input.js';
import { meanOf } from './kernels/pointwise.js';

/** Smoothed candles. Indicators that need a feed's prices can read this in place of one. */
export class HeikinAshi extends BuiltInIndicator {
  static plotinfo = { subplot: false };

  lines = candles(this.data);

  /** The same as `lines.ha_open`. */
  readonly open = this.lines.ha_open;
  /** The same as `lines.ha_high`. */
  readonly high = this.lines.ha_high;
  /** The same as `lines.ha_low`. */
  readonly low = this.lines.ha_low;
  /** The same as `lines.ha_close`. */
  readonly close = this.lines.ha_close;
}

/** The body of the Heikin-Ashi candle, and its average. Without `autoheikin`, that of the input's own candle. */
export class haDelta extends BuiltInIndicator<typeof haDelta> {
  static params = { period: 3, movav: MovingAverageSimple as MovingAverageClass, autoheikin: true };

  readonly #candle = this.p.autoheikin ? new HeikinAshi(this.data) : this.data;
  readonly #body = this.#candle.close.sub(this.#candle.open);
  lines = { haDelta: this.#body, smoothed: averageOf(this.#body, this.p.movav, this.p.period) };
}

function candles(data: IndicatorInput): Record<'ha_open' | 'ha_high' | 'ha_low' | 'ha_close', Line> {
  const ha_close = meanOf(data.open, data.high, data.low, data.close);
  const ha_open = derive([ha_close, data.open, data.close], 2, opening);
  const stretched = (price: Line, further: Formula): Line =>
    derive([derive([ha_open, ha_close], 1, further), price], 1, further);
  return { ha_open, ha_high: stretched(data.high, maximum), ha_low: stretched(data.low, minimum), ha_close };
}

/** The middle of the previous candle's body. The first candle opens in the middle of its bar's body. */
const opening: Formula = (out, [candleClose, open, close]) => {
  const state = { opening: NaN };
  return remembering(state, (from, to) => {
    for (let i = from; i < to; i++) {
      const previous = Number.isNaN(state.opening) ? (open[i - 1] + close[i - 1]) / 2 : state.opening;
      out[i] = (previous + candleClose[i - 1]) / 2;
      if (!Number.isNaN(out[i])) state.opening = out[i];
    }
  });
};
