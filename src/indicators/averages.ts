import { derive } from '../core/line.js';
import { Indicator } from './indicator.js';
import { windowSum } from './window-sum.js';

/** The mean of the last `period` values. */
export class MovingAverageSimple extends Indicator<typeof MovingAverageSimple> {
  static params = { period: 30 };
  static inputs = 1;
  static plotinfo = { subplot: false };

  lines = { sma: derive([this.data], this.p.period, windowSum(this.p.period, this.p.period)) };
}
