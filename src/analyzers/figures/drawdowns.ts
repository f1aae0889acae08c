import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import { days_between, Drawdowns, type Fall } from '../../statistics/index.js';
import { type Curve, remadeWith } from '../support/curve.js';
import { equityOf } from './equity.js';

/** One fall from a peak, until the peak is reached again. */
export interface DrawDownRow {
  /** (peak − trough) / peak. It passes 1 if the value goes under zero. */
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

/** Gives the function that brings a curve's falls up to date, keeping the `count` deepest. */
export function followFalls(curve: Curve, count = 1): () => Drawdowns {
  const fallsFrom = remadeWith((start) => new Drawdowns(start, count));
  return () => fallsFrom(curve.start).catch_up(curve.values);
}

/** The `count` deepest falls of a curve, deepest first. */
export function deepestFalls(curve: Curve, count: number): Fall[] {
  return followFalls(curve, count)().deepest;
}

/** The depth under the peak on each step. */
export function underwaterOf({ start, values }: Curve): Float64Array {
  const falls = new Drawdowns(start);
  return values.map((value) => {
    falls.add(value);
    return falls.depth;
  });
}

export function describeFall({ depth, peak, trough, end }: Fall, journal: Journal): DrawDownRow {
  const { steps } = journal;
  const from = Math.max(0, peak);
  return {
    depth,
    peak: journal.key(from),
    trough: journal.key(trough),
    recovery: end < steps ? journal.key(end) : null,
    days: days_between(journal.walltime_at(from), journal.walltime_at(Math.min(end, steps - 1))),
    bars: end - peak - 1,
  };
}

/** The deepest drawdowns, deepest first, with deposits taken out. */
export function drawdownsOf(strategy: Strategy, count = 5): DrawDownRow[] {
  return deepestFalls(equityOf(strategy), count).map((fall) => describeFall(fall, strategy.journal));
}
