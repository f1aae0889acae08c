import { DAY } from '../../time/timeframe.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import { type Curve, equityOf } from './equity.js';

/** One fall from a peak, until the peak is reached again. */
export interface DrawDownRow {
  /** 1 − trough / peak. It passes 1 if the value goes under zero. */
  depth: number;
  /** The time of the last step at the peak. */
  peak: string;
  /** The time of the lowest value. */
  trough: string;
  /** The time of the first step back at the peak, or null if there has been none. */
  recovery: string | null;
  /** The calendar days from the peak to the recovery, or to the last step. */
  days: number;
  /** The steps under the peak. */
  bars: number;
}

/** The same in steps. The peak is −1 if it is the starting value, and `end` is the first step not under it. */
interface Fall {
  readonly depth: number;
  readonly peak: number;
  readonly trough: number;
  readonly end: number;
}

/** The `count` deepest falls of a curve, deepest first. */
export function deepestFalls({ start, values }: Curve, count: number): Fall[] {
  const falls: Fall[] = [];
  const keepDeepest = (): Fall[] => falls.sort((a, b) => b.depth - a.depth).splice(count);
  let shallowest = 0;
  let high = start;
  for (let step = 0; step < values.length; step++) {
    if (values[step] < high) {
      const peak = step - 1;
      let trough = step;
      for (; step < values.length && values[step] < high; step++)
        if (values[step] < values[trough]) trough = step;
      const depth = high > 0 ? 1 - values[trough] / high : 1;
      if (depth > shallowest) falls.push({ depth, peak, trough, end: step });
      if (falls.length === 2 * count) shallowest = keepDeepest()[0].depth;
    }
    if (step < values.length) high = values[step];
  }
  keepDeepest();
  return falls;
}

/** The depth under the peak on each step, as `deepestFalls` measures it. */
export function underwaterOf({ start, values }: Curve): Float64Array {
  let high = start;
  return values.map((value) => {
    if (value < high) return high > 0 ? 1 - value / high : 1;
    high = value;
    return 0;
  });
}

export function describeFall({ depth, peak, trough, end }: Fall, journal: Journal): DrawDownRow {
  const { walltime, steps } = journal;
  const from = Math.max(0, peak);
  return {
    depth,
    peak: journal.key(from),
    trough: journal.key(trough),
    recovery: end < steps ? journal.key(end) : null,
    days: (walltime[Math.min(end, steps - 1)] - walltime[from]) / DAY,
    bars: end - peak - 1,
  };
}

/** The deepest drawdowns, deepest first, with deposits taken out. */
export function drawdownsOf(strategy: Strategy, count = 5): DrawDownRow[] {
  return deepestFalls(equityOf(strategy), count).map((fall) => describeFall(fall, strategy.journal));
}
