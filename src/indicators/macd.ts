import type { Line } from '../lines/line.js';
import { ExponentialMovingAverage } from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass } from './built-in.js';
import { percentOf } from './kernels/pointwise.js';

/** A fast average less a slow one, and the average of that difference. */
export class MACD extends BuiltInIndicator<typeof MACD> {
  static params = {
    period_me1: 12,
    period_me2: 26,
    period_signal: 9,
    movav: ExponentialMovingAverage as MovingAverageClass,
  };

  lines = convergence(this.data, this.p);
}

/** MACD, and its distance from its signal. */
export class MACDHisto extends BuiltInIndicator<typeof MACDHisto> {
  static params = MACD.params;

  readonly #macd = convergence(this.data, this.p);
  lines = { ...this.#macd, histo: this.#macd.macd.sub(this.#macd.signal) };
}

/** A fast average less a slow one. */
export class PriceOscillator extends BuiltInIndicator<typeof PriceOscillator> {
  static params = { period1: 12, period2: 26, _movav: ExponentialMovingAverage as MovingAverageClass };

  lines = { po: averagesApart(this.data, this.p._movav, this.p.period1, this.p.period2) };
}

/** A fast average less a slow one, as a percentage of the slow one, with a signal and a histogram. */
export class PercentagePriceOscillator extends BuiltInIndicator<typeof PercentagePriceOscillator> {
  static params = { ...PriceOscillator.params, period_signal: 9 };

  lines = percentageOscillator(this.data, this.p, 'slow');
}

/** PPO as a percentage of the fast average. */
export class PercentagePriceOscillatorShort extends BuiltInIndicator<typeof PercentagePriceOscillatorShort> {
  static params = PercentagePriceOscillator.params;

  lines = percentageOscillator(this.data, this.p, 'fast');
}

/** @internal The average over `fast` bars less that over `slow` bars. */
export function averagesApart(line: Line, movav: MovingAverageClass, fast: number, slow: number): Line {
  return averageOf(line, movav, fast).sub(averageOf(line, movav, slow));
}

function convergence(line: Line, p: typeof MACD.params): { macd: Line; signal: Line } {
  const macd = averagesApart(line, p.movav, p.period_me1, p.period_me2);
  return { macd, signal: averageOf(macd, p.movav, p.period_signal) };
}

function percentageOscillator(
  line: Line,
  p: typeof PercentagePriceOscillator.params,
  base: 'fast' | 'slow',
): { ppo: Line; signal: Line; histo: Line } {
  const averages = { fast: averageOf(line, p._movav, p.period1), slow: averageOf(line, p._movav, p.period2) };
  const ppo = percentOf(averages.fast.sub(averages.slow), averages[base]);
  const signal = averageOf(ppo, p._movav, p.period_signal);
  return { ppo, signal, histo: ppo.sub(signal) };
}
