// Van Herk's method. The bars are cut into blocks of `period`, so each window is the end of one block and the
// start of the next. The best of the start is kept as it grows; the best of each possible end is listed once a block.
import { type Formula, type Kernel, remembering, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { inPairs } from './in-pairs.js';

export const HIGHEST = 1;
export const LOWEST = -1;
export type Extreme = typeof HIGHEST | typeof LOWEST;

/** The highest or lowest of the last `period` values. */
export function windowExtreme(line: Line, period: number, sign: Extreme): Line {
  const formula: Formula = (out, [input], first) => {
    const findAges = ages(period, sign, false)(out, [input], first);
    const twin: Kernel = (from, to) => {
      findAges(from, to);
      for (let i = from; i < to; i++) if (out[i] >= 0) out[i] = input[i - (out[i] | 0)] + 0;
    };
    return inPairs({ name: 'extreme', period, factor: sign }, out, input, twin);
  };
  return derive([line], period, shareable(`extreme ${sign}`, formula));
}

/** How many bars ago that value last or first occurred. */
export function barsSinceExtreme(
  line: Line,
  period: number,
  sign: Extreme,
  which: 'newest' | 'oldest',
): Line {
  return derive([line], period, ages(period, sign, which === 'oldest'));
}

function ages(period: number, sign: Extreme, olderWins: boolean): Formula {
  return (out, [input]) => {
    const ends = new Int32Array(Math.min(period, out.length));
    const state = { block: -period, leader: 0, clearFrom: 0 };

    const listEnds = (block: number): void => {
      let best = block;
      for (let bar = block - 1; bar > block - period; bar--) {
        if (Number.isNaN(input[bar])) state.clearFrom = Math.max(state.clearFrom, bar + period);
        if (best === block || !beats(sign * input[best], sign * input[bar], olderWins)) best = bar;
        ends[bar - block + period - 1] = best;
      }
      state.block = block;
    };

    return remembering(state, (from, to) => {
      let { leader } = state;
      for (let i = from; i < to; i++) {
        if (i - state.block >= period) listEnds((leader = i));
        if (Number.isNaN(input[i])) state.clearFrom = i + period;
        if (!beats(sign * input[leader], sign * input[i], !olderWins)) leader = i;
        const rival = i - state.block === period - 1 ? leader : ends[i - state.block];
        const best = beats(sign * input[leader], sign * input[rival], olderWins) ? leader : rival;
        out[i] = i < state.clearFrom ? NaN : i - best;
      }
      state.leader = leader;
    });
  };
}

function beats(value: number, other: number, losesTies: boolean): boolean {
  return losesTies ? value > other : value >= other;
}
