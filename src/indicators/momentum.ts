import { BuiltInIndicator } from './built-in.js';
import { change, DOWN, gain, relativeChange, UP } from './kernels/changes.js';

/** The change over `period` bars. */
export class Momentum extends BuiltInIndicator<typeof Momentum> {
  static params = { period: 12 };

  lines = { momentum: change(this.data, this.p.period) };
}

/** The value as a percentage of the value `period` bars ago. */
export class MomentumOscillator extends BuiltInIndicator<typeof MomentumOscillator> {
  static params = { period: 12, band: 100 };

  lines = { momosc: relativeChange(this.data, this.p.period, 100).add(100) };
}

/** The change over `period` bars, as a fraction. */
export class RateOfChange extends BuiltInIndicator<typeof RateOfChange> {
  static params = { period: 12 };

  lines = { roc: relativeChange(this.data, this.p.period) };
}

/** The change over `period` bars, in percent. */
export class RateOfChange100 extends BuiltInIndicator<typeof RateOfChange100> {
  static params = { period: 12 };

  lines = { roc100: relativeChange(this.data, this.p.period, 100) };
}

/** The change over `period` bars, as a fraction. */
export class PercentChange extends BuiltInIndicator<typeof PercentChange> {
  static params = { period: 30 };

  lines = { pctchange: relativeChange(this.data, this.p.period) };
}

/** The rise since the previous bar, negative for a fall. */
export class UpMove extends BuiltInIndicator {
  lines = { upmove: change(this.data, 1, UP) };
}

/** The fall since the previous bar, negative for a rise. */
export class DownMove extends BuiltInIndicator {
  lines = { downmove: change(this.data, 1, DOWN) };
}

/** The rise over `period` bars, or 0. */
export class UpDay extends BuiltInIndicator<typeof UpDay> {
  static params = { period: 1 };

  lines = { upday: gain(this.data, this.p.period, UP) };
}

/** The fall over `period` bars, or 0. */
export class DownDay extends BuiltInIndicator<typeof DownDay> {
  static params = { period: 1 };

  lines = { downday: gain(this.data, this.p.period, DOWN) };
}

/** 1 if the value is higher than `period` bars ago, else 0. */
export class UpDayBool extends BuiltInIndicator<typeof UpDayBool> {
  static params = { period: 1 };

  lines = { upday: change(this.data, this.p.period).gt(0) };
}

/** 1 if the value is lower than `period` bars ago, else 0. */
export class DownDayBool extends BuiltInIndicator<typeof DownDayBool> {
  static params = { period: 1 };

  lines = { downday: change(this.data, this.p.period).lt(0) };
}
