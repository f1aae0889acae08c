import { Clock } from '../lines/clock.js';
import { lengthOf } from '../time/timeframe.js';
import type { Zone } from '../time/zone.js';
import { BarGrower } from './bar-grower.js';
import type { Bars, LoadedFeed } from './bars.js';
import { Tape } from './tape.js';

const never = (): boolean => false;

/** One feed's progress through one run. The run owns it, and lends it to the feed's lines while it works. */
export class Playback {
  readonly clock: Clock;
  readonly zone: Zone;
  /** The bars that orders meet and positions are valued at. The timeline may put a source's in place of `tape`. */
  traded: Tape;
  /** The bars that orders would meet under the other set of rules, where those are others. */
  alternative: Tape | undefined = undefined;
  /** The shortest bars behind the feed. */
  finest: LoadedFeed;
  /** Whether its run is under way: at work, or waiting for a promise. */
  inUse = false;
  /** Whether the market has gone on without it. The timeline knows. */
  hasEnded = never;

  constructor(
    readonly feed: LoadedFeed,
    /** What each step delivers. Under replay these are the source's bars. */
    readonly tape = new Tape(feed),
    /** What the feed's lines show. */
    readonly bars: Bars = tape.bars,
    barArrivals = tape.arrivals,
  ) {
    this.clock = new Clock(barArrivals, lengthOf(feed));
    this.zone = tape.hours.zone;
    this.traded = tape;
    this.finest = tape.feed;
  }

  advance(times: Float64Array, at: number): void {
    const { clock, tape } = this;
    if ((clock.moved = tape.advance(times, at))) clock.bar.index = tape.index;
  }
}

/** Steps once per source bar, growing the current longer bar in place. */
export class Replay extends Playback {
  private readonly grower: BarGrower;

  /** `starts` has the index of each longer bar's first source bar. */
  constructor(feed: LoadedFeed, source: LoadedFeed, starts: readonly number[]) {
    const grower = new BarGrower(source, starts);
    const barArrivals = Float64Array.from(starts, (start) => source.bars.time[start]);
    super(feed, new Tape(source), grower.bars, barArrivals);
    this.grower = grower;
  }

  advance(times: Float64Array, at: number): void {
    const { clock, tape, grower } = this;
    if (!(clock.moved = tape.advance(times, at))) return;
    grower.take(tape.index);
    clock.bar.index = grower.index;
  }
}

/** Plays a feed's bars as they are. Where they come in steps, rows of one time make one bar. */
export function playbackOf(feed: LoadedFeed): Playback {
  if (!feed.inSteps) return new Playback(feed);
  const { time } = feed.bars;
  return new Replay(
    feed,
    feed,
    [...time.keys()].filter((row) => time[row] !== time[row - 1]),
  );
}
