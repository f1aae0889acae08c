import { type Formula, remembering } from '../lines/kernel.js';
import { derive } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';

/** 1 where the first input crosses above the second, −1 where it crosses below, else 0. Touching is no cross. */
export class CrossOver extends BuiltInIndicator {
  static inputs = 2;

  lines = { crossover: derive([...this.datas], 2, crossing(1, -1)) };
}

/** 1 where the first input crosses above the second, else 0. */
export class CrossUp extends BuiltInIndicator {
  static inputs = 2;

  lines = { cross: derive([...this.datas], 2, crossing(1, 0)) };
}

/** 1 where the first input crosses below the second, else 0. */
export class CrossDown extends BuiltInIndicator {
  static inputs = 2;

  lines = { cross: derive([...this.datas], 2, crossing(0, 1)) };
}

/** The first input less the second, or where they are equal the latest difference that was not 0. */
export class NonZeroDifference extends BuiltInIndicator {
  static inputs = 2;

  lines = { nzd: derive([...this.datas], 1, latestDifference) };
}

function crossing(up: number, down: number): Formula {
  return (out, [a, b]) => {
    const state = { side: 0 };
    return remembering(state, (from, to) => {
      let side = Math.sign(a[from - 1] - b[from - 1]) | 0 || state.side;
      for (let i = from; i < to; i++) {
        const gap = a[i] - b[i];
        if (gap > 0) {
          out[i] = side < 0 ? up : 0;
          side = 1;
        } else if (gap < 0) {
          out[i] = side > 0 ? down : 0;
          side = -1;
        } else out[i] = gap === 0 ? 0 : NaN;
      }
      state.side = side;
    });
  };
}

const latestDifference: Formula = (out, [a, b]) => {
  const state = { latest: 0 };
  return remembering(state, (from, to) => {
    for (let i = from; i < to; i++) {
      const gap = a[i] - b[i];
      out[i] = Number.isNaN(gap) ? NaN : (state.latest = gap || state.latest);
    }
  });
};
