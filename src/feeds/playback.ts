import { Clock } from '../lines/clock.js';
import { lengthOf } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import type { Bars, LoadedFeed } from './bars.js';

/** One feed's progress through one run. */
export class Playback {
  readonly clock: Clock;
  readonly zone: Zone;
  /** The index of the current tick. */
  tick = -1;

  constructor(
    readonly feed: LoadedFeed,
    /** When each tick becomes known. */
    readonly arrivals: Float64Array = feed.bars.time,
    /** What each step delivers, and orders are matched against. Under replay these are the source's bars. */
    readonly ticks: Bars = feed.bars,
    /** What the feed's lines show. */
    readonly bars: Bars = ticks,
    barArrivals: Float64Array = arrivals,
  ) {
    this.clock = new Clock(barArrivals, lengthOf(feed));
    this.zone = Zone.named(feed.session.tz);
  }

  /** Moves to the next tick if that is known by `time`. */
  advanceTo(time: number): void {
    const next = this.tick + 1;
    const due = next < this.arrivals.length && this.arrivals[next] <= time;
    this.clock.moved = due;
    if (!due) return;
    this.tick = next;
    this.deliver(next);
  }

  /** The time of the current tick. */
  get time(): number {
    return this.ticks.time[this.tick];
  }

  /** The latest price. */
  get close(): number {
    return this.ticks.columns.close[this.tick];
  }

  protected deliver(tick: number): void {
    this.clock.bar.index = tick;
  }
}
