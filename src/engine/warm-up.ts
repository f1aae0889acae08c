import type { DataFeed } from '../feeds/data-feed.js';
import type { Clock } from '../lines/clock.js';
import type { Phase } from './hooks.js';

/** Waits until every feed is as long as the indicators on it need. */
export class WarmUp {
  phase: Phase = 'prenext';
  /** The step of `nextstart`. */
  firstStep: number | undefined = undefined;
  /** The feeds that are still too short, or were so last. */
  waiting: readonly DataFeed[];
  private readonly minperiods = new Map<Clock, number>();
  /** The first step on which one of them could be long enough. */
  private quietUntil = 0;

  constructor(private readonly feeds: readonly DataFeed[]) {
    this.waiting = feeds;
  }

  require(needs: ReadonlyMap<Clock, number>): void {
    for (const [clock, bars] of needs)
      this.minperiods.set(clock, Math.max(bars, this.minperiods.get(clock) ?? 1));
  }

  minperiodOf(feed: DataFeed): number {
    return this.minperiods.get(feed.playback.clock) ?? 1;
  }

  /** The moment at which the last feed becomes long enough, or Infinity. */
  get warmAt(): number {
    const moments = this.feeds.map(
      (feed) => feed.playback.clock.arrivals[this.minperiodOf(feed) - 1] ?? Infinity,
    );
    return moments.reduce((a, b) => Math.max(a, b));
  }

  advance(step: number): Phase {
    if (this.phase !== 'prenext') return (this.phase = 'next');
    if (step < this.quietUntil) return this.phase;
    const short = this.waiting.filter((feed) => this.lacking(feed) > 0);
    if (short.length === 0) {
      this.firstStep = step;
      return (this.phase = 'nextstart');
    }
    this.waiting = short;
    // A step brings a feed one bar at most.
    this.quietUntil = step + short.reduce((least, feed) => Math.min(least, this.lacking(feed)), Infinity);
    return this.phase;
  }

  private lacking(feed: DataFeed): number {
    return this.minperiodOf(feed) - feed.length;
  }
}
