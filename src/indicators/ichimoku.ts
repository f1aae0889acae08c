import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import { meanOf } from './kernels/pointwise.js';
import { priceRange } from './prices.js';

/**
 * The midpoints of three ranges. The two spans are those of `senkou_lead` bars ago.
 * `chikou_span` is for plots: the close is written `chikou` bars back, so its more recent values are NaN.
 */
export class Ichimoku extends BuiltInIndicator<typeof Ichimoku> {
  static params = { tenkan: 9, kijun: 26, senkou: 52, senkou_lead: 26, chikou: 26 };
  static plotinfo = { subplot: false };

  readonly #tenkan = this.#midpoint(this.p.tenkan);
  readonly #kijun = this.#midpoint(this.p.kijun);
  lines = {
    tenkan_sen: this.#tenkan,
    kijun_sen: this.#kijun,
    senkou_span_a: meanOf(this.#tenkan, this.#kijun).delay(this.p.senkou_lead),
    senkou_span_b: this.#midpoint(this.p.senkou).delay(this.p.senkou_lead),
    chikou_span: writtenBack(this.data.close, this.p.chikou),
  };

  #midpoint(period: number): Line {
    const { top, bot } = priceRange(this.data, period);
    return meanOf(top, bot);
  }
}

/** Computed step by step, or it would show the future. */
function writtenBack(line: Line, bars: number): Line {
  return derive(
    [line],
    1,
    (out, [input]) =>
      (from, to) => {
        for (let i = Math.max(from, bars); i < to; i++) out[i - bars] = input[i];
      },
    'stepped',
  );
}
