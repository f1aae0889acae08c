// Lines made of a bar's prices, which several families share.
import type { Line } from '../lines/line.js';
import { type IndicatorInput, lookBack } from './input.js';
import { larger, smaller } from './kernels/branchless.js';
import { meanOf } from './kernels/pointwise.js';
import { smoothed } from './kernels/recursive.js';
import { HIGHEST, LOWEST, windowExtreme } from './kernels/window-extreme.js';

export function midpoint({ high, low }: IndicatorInput): Line {
  return meanOf(high, low);
}

export function typicalPrice({ high, low, close }: IndicatorInput): Line {
  return meanOf(high, low, close);
}

/** The highest high and the lowest low of the last `period` bars. */
export function priceRange({ high, low }: IndicatorInput, period: number): { top: Line; bot: Line } {
  return { top: windowExtreme(high, period, HIGHEST), bot: windowExtreme(low, period, LOWEST) };
}

export function trueHigh(data: IndicatorInput): Line {
  return lookBack([data.close, data.high], 1, (out, [close, high]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.max(high[i], close[i - 1]);
  });
}

export function trueLow(data: IndicatorInput): Line {
  return lookBack([data.close, data.low], 1, (out, [close, low]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.min(low[i], close[i - 1]);
  });
}

export function trueRange(data: IndicatorInput): Line {
  return lookBack([data.close, data.high, data.low], 1, (out, [close, high, low]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = larger(high[i], close[i - 1]) - smaller(low[i], close[i - 1]);
  });
}

/** The ATR with its usual smoothing. */
export function wilderRange(data: IndicatorInput, period: number): Line {
  return smoothed(trueRange(data), period, 1 / period);
}
