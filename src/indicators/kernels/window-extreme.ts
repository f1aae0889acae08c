import type { Formula } from '../../core/kernel.js';
import { derive, type Line } from '../../core/line.js';

export const HIGHEST = 1;
export const LOWEST = -1;
export type Extreme = typeof HIGHEST | typeof LOWEST;

/** The extreme's value, or how many bars ago it last or first occurred. */
type Result = 'value' | 'newest' | 'oldest';

/** The highest or lowest of the last `period` values. */
export function windowExtreme(line: Line, period: number, extreme: Extreme, result: Result = 'value'): Line {
  return derive([line], period, tracking(period, extreme, result === 'value', result === 'oldest'));
}

function tracking(period: number, sign: Extreme, givesValue: boolean, olderWins: boolean): Formula {
  return (out, [input], first) => {
    // A ring of the finished bars that can still become the extreme, best first. The current bar stays out
    // of it, since it may yet change.
    const mask = 2 ** Math.ceil(Math.log2(Math.min(period, out.length) + 1)) - 1;
    const ring = new Int32Array(mask + 1);
    const state = { head: 0, tail: 0, finished: first, clearFrom: 0 };
    return (from, to) => {
      let { head, tail, finished, clearFrom } = state;
      for (let i = from; i < to; i++) {
        for (; finished < i; finished++) {
          const value = sign * input[finished];
          if (Number.isNaN(value)) clearFrom = finished + period;
          while (tail > head && beats(value, sign * input[ring[(tail - 1) & mask]], olderWins)) tail--;
          ring[tail++ & mask] = finished;
        }
        if (tail > head && ring[head & mask] <= i - period) head++;
        const leader = tail > head ? ring[head & mask] : i;
        const best = beats(sign * input[i], sign * input[leader], olderWins) ? i : leader;
        out[i] = i < clearFrom || Number.isNaN(input[i]) ? NaN : givesValue ? input[best] : i - best;
      }
      state.head = head;
      state.tail = tail;
      state.finished = finished;
      state.clearFrom = clearFrom;
    };
  };
}

function beats(newer: number, older: number, olderWins: boolean): boolean {
  return olderWins ? newer > older : newer >= older;
}
