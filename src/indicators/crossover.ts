import type { Formula } from '../core/kernel.js';
import { derive } from '../core/line.js';
import { Indicator } from './indicator.js';

const crossing: Formula = (out, [a, b], first) => {
  let side = 0;
  let settled = first;
  return (from, to) => {
    for (let i = from; i < to; i++) {
      for (; settled < i; settled++) side = a[settled] > b[settled] ? 1 : a[settled] < b[settled] ? -1 : side;
      const gap = a[i] - b[i];
      out[i] = Number.isNaN(gap) ? NaN : side < 0 && gap > 0 ? 1 : side > 0 && gap < 0 ? -1 : 0;
    }
  };
};

/** 1 where the first input crosses above the second, −1 where it crosses below, else 0. */
export class CrossOver extends Indicator {
  static inputs = 2;

  lines = { crossover: derive([...this.datas], 2, crossing) };
}
