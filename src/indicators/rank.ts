import { derive, type Line } from '../lines/line.js';
import { MovingAverageSimple } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { midpoint } from './prices.js';

/** The share, from 0 to 1, of the last `period` values that are under the newest. */
export class PercentRank extends BuiltInIndicator<typeof PercentRank> {
  static params = { period: 50 };

  lines = { pctrank: rank(this.data, this.p.period, 1) };
}

/** Varadi's oscillator: 100 × the PercentRank of the average of close / the bar's midpoint. */
export class DV2 extends BuiltInIndicator<typeof DV2> {
  static params = { period: 252, maperiod: 2, _movav: MovingAverageSimple as MovingAverageClass };

  lines = {
    dv2: rank(
      averageOf(this.data.close.div(midpoint(this.data)), this.p._movav, this.p.maperiod),
      this.p.period,
      100,
    ),
  };
}

function rank(line: Line, period: number, scale: number): Line {
  return derive([line], period, (out, [input]) => (from, to) => {
    for (let i = from; i < to; i++) {
      const newest = input[i];
      let under = 0;
      let gaps = 0;
      for (let bar = i - period + 1; bar <= i; bar++) {
        under += +(input[bar] < newest);
        if (Number.isNaN(input[bar])) gaps++;
      }
      out[i] = gaps > 0 ? NaN : (under / period) * scale;
    }
  });
}
