import type { Line } from '../lines/line.js';
import { ExponentialMovingAverage, MovingAverageSimple } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { deviation } from './deviation.js';
import { blend, meanOf, placeBetween } from './kernels/pointwise.js';
import { priceRange, wilderRange } from './prices.js';

/** An average, with bands `devfactor` standard deviations above and below it. */
export class BollingerBands extends BuiltInIndicator<typeof BollingerBands> {
  static params = { period: 20, devfactor: 2, movav: MovingAverageSimple as MovingAverageClass };
  static plotinfo = { subplot: false };

  lines = bollinger(this.data, this.p);
}

/** Bollinger bands, and where the input is between them: 0 at the bottom, 1 at the top. */
export class BollingerBandsPct extends BuiltInIndicator<typeof BollingerBandsPct> {
  static params = BollingerBands.params;

  readonly #bands = bollinger(this.data, this.p);
  lines = { ...this.#bands, pctb: placeBetween(this.data, this.#bands.bot, this.#bands.top, 1) };
}

/** The highest high and lowest low of the last `period` bars, this one included, and their midpoint. */
export class DonchianChannels extends BuiltInIndicator<typeof DonchianChannels> {
  static params = { period: 20 };
  static plotinfo = { subplot: false };

  readonly #range = priceRange(this.data, this.p.period);
  lines = { mid: meanOf(this.#range.top, this.#range.bot), ...this.#range };
}

/** An average of the close, with bands `devfactor` ATRs (over `period_atr`) above and below it. */
export class KeltnerChannels extends BuiltInIndicator<typeof KeltnerChannels> {
  static params = {
    period: 20,
    period_atr: 10,
    devfactor: 2,
    movav: ExponentialMovingAverage as MovingAverageClass,
  };
  static plotinfo = { subplot: false };

  lines = channel(
    averageOf(this.data.close, this.p.movav, this.p.period),
    wilderRange(this.data, this.p.period_atr),
    this.p.devfactor,
  );
}

function channel(mid: Line, width: Line, factor: number): { mid: Line; top: Line; bot: Line } {
  return { mid, top: blend([mid, width], [1, factor]), bot: blend([mid, width], [1, -factor]) };
}

function bollinger(line: Line, params: typeof BollingerBands.params): { mid: Line; top: Line; bot: Line } {
  const mid = averageOf(line, params.movav, params.period);
  return channel(mid, deviation(line, params, mid), params.devfactor);
}
