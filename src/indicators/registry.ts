import type { Clock } from '../core/clock.js';
import { BacktestError } from '../core/errors.js';
import type { LineGraph } from '../core/line-graph.js';
import { Scope } from '../core/scope.js';
import type { DataFeed } from '../feeds/data-feed.js';

export const indicatorScope = new Scope<IndicatorRegistry>(
  'Indicators are made once, in the fields or constructor of a strategy, and read in next() with get(0).',
);

/** The classes that always pass an input to the indicators that they make. */
export const builtInIndicators = new WeakSet<object>();

/** An indicator whose constructor may still be running. */
export interface Unfinished {
  /** Schedules its `next()`, if it has one. */
  schedule(): void;
  /** Checks it, now that it is complete. */
  check(): void;
}

/**
 * Orders the indicators of one run. Nothing tells a base class when a subclass's constructor has ended, so an
 * indicator is scheduled when another line first uses it, or else when its owner is complete.
 */
export class IndicatorRegistry {
  private readonly unscheduled: Unfinished[] = [];
  private readonly unchecked: Unfinished[] = [];
  private readonly feedsByClock: Map<Clock, DataFeed>;
  private defaultIsAmbiguous = false;

  constructor(
    readonly graph: LineGraph,
    private readonly feeds: readonly DataFeed[],
  ) {
    this.feedsByClock = new Map(feeds.map((feed) => [feed.playback.clock, feed]));
  }

  feedOn(clock: Clock): DataFeed {
    return this.feedsByClock.get(clock)!;
  }

  add(indicator: Unfinished, Class: object, input: unknown): void {
    this.unscheduled.push(indicator);
    this.unchecked.push(indicator);
    this.defaultIsAmbiguous ||= input !== this.feeds[0] && !builtInIndicators.has(Class);
  }

  /** The input of an indicator that was given none. Inside a user's indicator that could mean either's. */
  defaultInput(name: string): DataFeed {
    if (!this.defaultIsAmbiguous) return this.feeds[0];
    throw new BacktestError(
      `It is not clear what ${name} should read. Say so, as in new ${name}(this.data, …).`,
    );
  }

  /** Schedules an indicator after those made since, which are its parts. */
  schedule(indicator: Unfinished): void {
    const position = this.unscheduled.lastIndexOf(indicator);
    if (position >= 0) for (const each of this.unscheduled.splice(position).reverse()) each.schedule();
  }

  /** Completes the indicators made so far. */
  finish(): void {
    for (const indicator of this.unchecked.splice(0)) indicator.check();
    this.schedule(this.unscheduled[0]);
    this.defaultIsAmbiguous = false;
  }
}
