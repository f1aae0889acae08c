// The columns that say when each step of a run is.
import type { Playback } from '../feeds/playback.js';
import type { Tape } from '../feeds/tape.js';
import { lengthOf } from '../time/timeframe.js';
import { startOfDay } from '../time/wall-time.js';

/** Merges rising times. A time that a feed has twice stays twice. */
export function union(a: Float64Array, b: Float64Array): Float64Array {
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length && a[i] <= b[j]) if (a[i++] === b[j]) j++;
  if (j === b.length) return a;
  const merged = new Float64Array(a.length + b.length - j);
  merged.set(a.subarray(0, i));
  let count = i;
  while (i < a.length || j < b.length) {
    const next = Math.min(i < a.length ? a[i] : Infinity, j < b.length ? b[j] : Infinity);
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
    merged[count++] = next;
  }
  return merged.subarray(0, count);
}

/** For each step, the highest value that any tape has given so far. */
function newest(
  arrivals: Float64Array,
  tapes: readonly Tape[],
  valueOf: (tape: Tape, step: number) => number,
): Float64Array {
  const column = new Float64Array(arrivals.length).fill(-Infinity);
  for (const tape of tapes.map((each) => each.rewound())) {
    for (let step = 0; step < arrivals.length; step++)
      if (tape.advance(arrivals, step)) column[step] = Math.max(column[step], valueOf(tape, step));
  }
  for (let step = 1; step < column.length; step++) column[step] = Math.max(column[step], column[step - 1]);
  return column;
}

/**
 * Each step's time: that of the newest bar. A resampled bar can be known after its own time, or before it. A time
 * that is still to come counts only if no feed has shorter bars, which would go on until then.
 */
export function stepTimes(arrivals: Float64Array, playbacks: readonly Playback[]): Float64Array {
  if (playbacks.every(({ tape }) => tape.arrivals === tape.bars.time)) return arrivals;
  const tapes = playbacks.map(({ tape }) => tape);
  const length = Math.min(...new Set(tapes.map((tape) => lengthOf(tape.feed))));
  return newest(arrivals, tapes, (tape, step) =>
    lengthOf(tape.feed) === length ? tape.time : Math.min(tape.time, arrivals[step]),
  );
}

/** Each step's time on the first feed's clock. Daily bars keep their own dates, so the feeds' order does not matter. */
export function stepWalls(
  arrivals: Float64Array,
  time: Float64Array,
  playbacks: readonly Playback[],
  intraday: boolean,
): Float64Array {
  const [{ zone }] = playbacks;
  if (intraday || playbacks.every((playback) => playback.zone === zone)) return zone.wallColumn(time);
  return newest(
    arrivals,
    playbacks.map(({ tape }) => tape),
    (tape) => tape.hours.zone.toWall(tape.time),
  );
}

/** The wall times with each evening of an overnight session moved to the next midnight, or undefined if there is none. */
export function withEveningsMoved(
  time: Float64Array,
  wall: Float64Array,
  { hours }: Tape,
): Float64Array | undefined {
  if (!hours.overnight) return undefined;
  const moved = wall.map((each, step) => Math.max(each, hours.sessionOf(time[step])));
  return moved.some((each, step) => startOfDay(each) !== startOfDay(wall[step])) ? moved : undefined;
}
