import type { Formula } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { MovingAverageSimple } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import type { InputCount } from './indicator.js';
import { ownLine } from './input.js';
import { windowDeviation } from './kernels/window-moments.js';
import { windowMean } from './kernels/window-sum.js';
import { typicalPrice } from './prices.js';

/** A difference under this share of the values that it is taken from is only rounding. */
const NOISE = 8 * Number.EPSILON;

/** The population deviation: √(the average square − the squared average). A second input stands in for the average. */
export class StandardDeviation extends BuiltInIndicator<typeof StandardDeviation> {
  static params = { period: 20, movav: MovingAverageSimple as MovingAverageClass, safepow: true };
  static inputs: InputCount = [1, 2];

  lines = {
    stddev:
      this.datas.length === 2
        ? deviationAbout(this.datas[1], this.data, this.p)
        : deviation(this.data, this.p),
  };
}

/** The average distance of each value from the average at its bar. A second input stands in for that average. */
export class MeanDeviation extends BuiltInIndicator<typeof MeanDeviation> {
  static params = { period: 20, movav: MovingAverageSimple as MovingAverageClass };
  static inputs: InputCount = [1, 2];

  readonly #mean = this.datas.at(1) ?? averageOf(this.data, this.p.movav, this.p.period);
  lines = { meandev: averageOf(this.data.sub(this.#mean).abs(), this.p.movav, this.p.period) };
}

/** Lambert's index: the typical price's distance from its average, over `factor` × its MeanDeviation. */
export class CommodityChannelIndex extends BuiltInIndicator<typeof CommodityChannelIndex> {
  static params = {
    period: 20,
    factor: 0.015,
    movav: MovingAverageSimple as MovingAverageClass,
    upperband: 100,
    lowerband: -100,
  };

  lines = { cci: this.#index() };

  #index(): Line {
    const { period, factor, movav } = this.p;
    const price = typicalPrice(this.data);
    const distance = price.sub(averageOf(price, movav, period));
    // As in backtrader, the distances get a simple average whatever `movav` is.
    const inputs = [price, distance, windowMean(distance.abs(), period)];
    return derive(inputs, 1, (out, [prices, distances, usual]) => (from, to) => {
      for (let i = from; i < to; i++) {
        out[i] = usual[i] > NOISE * Math.abs(prices[i]) ? distances[i] / (factor * usual[i]) : NaN;
      }
    });
  }
}

interface DeviationParams {
  period: number;
  movav: MovingAverageClass;
  safepow?: boolean;
}

/** @internal The deviation of a line about its own average. Pass that as `mean` if it is at hand. */
export function deviation(line: Line, params: DeviationParams, mean?: Line): Line {
  const { period, movav } = params;
  if (movav === MovingAverageSimple) return windowDeviation(line, period);
  return deviationAbout(mean ?? averageOf(line, movav, period), line, params);
}

function deviationAbout(mean: Line, line: Line, { period, movav, safepow = true }: DeviationParams): Line {
  const formula: Formula =
    (out, [means, meanSquares]) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        const variance = meanSquares[i] - means[i] * means[i];
        const size = Math.abs(variance);
        out[i] = size <= NOISE * meanSquares[i] ? 0 : Math.sqrt(safepow ? size : variance);
      }
    };
  const input = ownLine(line);
  return derive([mean, averageOf(input.mul(input), movav, period)], 1, formula);
}
