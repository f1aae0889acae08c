// A line against its own earlier value.
import type { Line } from '../../lines/line.js';
import { lookBack } from '../input.js';
import { positivePart } from './branchless.js';

export const UP = 1;
export const DOWN = -1;
export type Direction = typeof UP | typeof DOWN;

/** How far the line has moved in `direction` over `bars` bars. */
export function change(line: Line, bars: number, direction: Direction = UP): Line {
  return lookBack([line], bars, (out, [x]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = direction * x[i] - direction * x[i - bars];
  });
}

/** The same, but 0 where it has moved the other way. */
export function gain(line: Line, bars: number, direction: Direction): Line {
  return lookBack([line], bars, (out, [x]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = positivePart(direction * (x[i] - x[i - bars]));
  });
}

/** `scale` × the change over `bars` bars as a fraction of the earlier value. */
export function relativeChange(line: Line, bars: number, scale = 1): Line {
  return lookBack([line], bars, (out, [x]) => (from, to) => {
    for (let i = from; i < to; i++) {
      const earlier = x[i - bars];
      out[i] = earlier === 0 ? NaN : scale * ((x[i] - earlier) / earlier);
    }
  });
}
