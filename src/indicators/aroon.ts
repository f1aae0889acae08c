import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import type { IndicatorInput } from './input.js';
import { barsSinceExtreme, type Extreme, HIGHEST, LOWEST } from './kernels/window-extreme.js';

const AROON = { period: 14, upperband: 70, lowerband: 30 };

/** How fresh the highest high is: 100 on this bar, 0 if it was `period` bars ago. */
export class AroonUp extends BuiltInIndicator<typeof AroonUp> {
  static params = AROON;

  lines = { aroonup: freshness(this.data.high, this.p.period, HIGHEST) };
}

/** How fresh the lowest low is: 100 on this bar, 0 if it was `period` bars ago. */
export class AroonDown extends BuiltInIndicator<typeof AroonDown> {
  static params = AROON;

  lines = { aroondown: freshness(this.data.low, this.p.period, LOWEST) };
}

/** AroonUp and AroonDown. */
export class AroonUpDown extends BuiltInIndicator<typeof AroonUpDown> {
  static params = AROON;

  lines = upAndDown(this.data, this.p.period);
}

/** AroonUp less AroonDown. */
export class AroonOscillator extends BuiltInIndicator<typeof AroonOscillator> {
  static params = AROON;

  lines = { aroonosc: withOscillator(upAndDown(this.data, this.p.period)).aroonosc };
}

/** AroonUp, AroonDown and their difference. */
export class AroonUpDownOscillator extends BuiltInIndicator<typeof AroonUpDownOscillator> {
  static params = AROON;

  lines = withOscillator(upAndDown(this.data, this.p.period));
}

function freshness(line: Line, period: number, extreme: Extreme): Line {
  return derive([barsSinceExtreme(line, period + 1, extreme, 'newest')], 1, (out, [age]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = (100 / period) * (period - age[i]);
  });
}

function upAndDown({ high, low }: IndicatorInput, period: number): { aroonup: Line; aroondown: Line } {
  return { aroonup: freshness(high, period, HIGHEST), aroondown: freshness(low, period, LOWEST) };
}

function withOscillator(lines: { aroonup: Line; aroondown: Line }): {
  aroonup: Line;
  aroondown: Line;
  aroonosc: Line;
} {
  return { ...lines, aroonosc: lines.aroonup.sub(lines.aroondown) };
}
