import { SmoothedMovingAverage } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { trueHigh, trueLow, trueRange } from './prices.js';

/** The higher of the high and the previous close. */
export class TrueHigh extends BuiltInIndicator {
  static plotinfo = { subplot: false };

  lines = { truehigh: trueHigh(this.data) };
}

/** The lower of the low and the previous close. */
export class TrueLow extends BuiltInIndicator {
  static plotinfo = { subplot: false };

  lines = { truelow: trueLow(this.data) };
}

/** The bar's range, stretched to take in the previous close. */
export class TrueRange extends BuiltInIndicator {
  lines = { tr: trueRange(this.data) };
}

/** The average of the true range. */
export class AverageTrueRange extends BuiltInIndicator<typeof AverageTrueRange> {
  static params = { period: 14, movav: SmoothedMovingAverage as MovingAverageClass };

  lines = { atr: averageOf(trueRange(this.data), this.p.movav, this.p.period) };
}
