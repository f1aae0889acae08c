import { Clock } from '../lines/clock.js';
import { BacktestError } from '../base/errors.js';
import { SERIES } from '../lines/line.js';
import { firstAtLeast } from '../base/search.js';
import { rangeEdge, type TimeInput } from '../time/time-input.js';
import { isIntraday, lengthOf } from '../time/timeframe.js';
import type { Zone } from '../time/zone.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { DateTimeLine } from '../feeds/datetime-line.js';
import type { Playback } from '../feeds/playback.js';

/** The steps of one run: one for each moment at which any feed has something new. */
export class Timeline {
  readonly playbacks: readonly Playback[];
  /** The steps that come before `startdate`, on which only indicators work. */
  readonly leadIn: Float64Array;
  /** When each step's bars become known. */
  readonly arrivals: Float64Array;
  /** Each step's time: that of the newest bar. */
  readonly time: Float64Array;
  /** The same on the first feed's wall clock. */
  readonly wall: Float64Array;
  readonly zone: Zone;
  readonly intraday: boolean;
  readonly clock: Clock;
  readonly datetime = new DateTimeLine();

  constructor(feeds: readonly DataFeed[], startdate: TimeInput | null) {
    const lengths = feeds.map((feed) => lengthOf(feed.load()));
    const shortest = lengths.reduce((a, b) => Math.min(a, b));
    this.playbacks = feeds.map((feed, i) => feed.rewind(lengths[i] > shortest));
    this.zone = this.playbacks[0].zone;
    this.intraday = feeds.some((feed) => isIntraday(feed.timeframe));

    const arrivals = this.playbacks.map((playback) => playback.arrivals).reduce(union);
    const time = stepTimes(arrivals, this.playbacks);
    const first =
      startdate === null ? 0 : firstAtLeast(time, rangeEdge('startdate', startdate, this.zone, 'start'));
    if (first === time.length)
      throw new BacktestError('startdate is after the last bar. Choose an earlier one.');
    this.leadIn = arrivals.subarray(0, first);
    this.arrivals = arrivals.subarray(first);
    this.time = time.subarray(first);
    this.wall = this.zone.wallColumn(this.time);

    this.clock = new Clock(this.arrivals, shortest);
    this.datetime.zone = this.zone;
    this.datetime[SERIES].bind(this.time, this.clock, this.clock.bar, false);
  }

  /** The index of the current step. */
  get step(): number {
    return this.clock.bar.index;
  }

  /** Takes a column and an index, since a time passed as an argument would be boxed on every step. */
  advanceFeeds(arrivals: Float64Array, step: number): void {
    const { playbacks } = this;
    const time = arrivals[step];
    for (let i = 0; i < playbacks.length; i++) playbacks[i].advanceTo(time);
  }

  /** A step's time as results are keyed by it. */
  key(step: number): string {
    return this.zone.format(this.time[step], this.intraday);
  }

  /** The current moment, for an error message. */
  describeNow(): string {
    return this.step < 0 ? 'before the first bar' : `on bar ${this.step + 1} (${this.key(this.step)})`;
  }
}

/** Merges rising times. A time that a feed has twice stays twice. */
function union(a: Float64Array, b: Float64Array): Float64Array {
  let [i, j] = [0, 0];
  while (i < a.length && a[i] <= b[j]) if (a[i++] === b[j]) j++;
  if (j === b.length) return a;
  const merged = new Float64Array(a.length + b.length - j);
  merged.set(a.subarray(0, i));
  let count = i;
  while (i < a.length || j < b.length) {
    const next = Math.min(i < a.length ? a[i] : Infinity, j < b.length ? b[j] : Infinity);
    if (a[i] === next) i++;
    if (b[j] === next) j++;
    merged[count++] = next;
  }
  return merged.subarray(0, count);
}

/** A resampled bar becomes known after its own time, so a step that brings only such bars shows that earlier time. */
function stepTimes(arrivals: Float64Array, playbacks: readonly Playback[]): Float64Array {
  if (playbacks.every((playback) => playback.arrivals === playback.ticks.time)) return arrivals;
  const time = new Float64Array(arrivals.length).fill(-Infinity);
  for (const playback of playbacks) {
    let tick = -1;
    for (let step = 0; step < arrivals.length; step++) {
      if (playback.arrivals[tick + 1] <= arrivals[step]) tick++;
      if (tick >= 0) time[step] = Math.max(time[step], playback.ticks.time[tick]);
    }
  }
  return time;
}
