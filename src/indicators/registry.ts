import type { Clock } from '../lines/clock.js';
import { BacktestError } from '../base/errors.js';
import type { LineGraph } from '../lines/line-graph.js';
import { Scope } from '../base/scope.js';
import type { DataFeed } from '../feeds/data-feed.js';

export const indicatorScope = new Scope<IndicatorRegistry>(
  'Indicators are made once, in the fields or constructor of a strategy, and read in next() with get(0).',
);

/** The classes that always pass an input to the indicators that they make. */
export const builtInIndicators = new WeakSet<object>();

/** The `next()` of an indicator whose constructor may still be running. */
export interface Schedulable {
  schedule(): void;
  /** The indicator's name, if all its lines have been NaN on every bar since its minimum period. */
  neverANumber(): string | undefined;
}

/**
 * Orders the indicators of one run. Nothing tells a base class when a subclass's constructor has ended, so an
 * indicator is scheduled when another line first uses it, or else when its owner is complete.
 */
export class IndicatorRegistry {
  private readonly unscheduled: Schedulable[] = [];
  private readonly usersOwn: Schedulable[] = [];
  private readonly checks: (() => void)[] = [];
  private readonly feedsByClock: Map<Clock, DataFeed>;
  private defaultIsAmbiguous = false;

  constructor(
    readonly graph: LineGraph,
    private readonly feeds: readonly DataFeed[],
    playbacks: readonly { clock: Clock }[],
  ) {
    this.feedsByClock = new Map(feeds.map((feed, i) => [playbacks[i].clock, feed]));
  }

  feedOn(clock: Clock): DataFeed {
    return this.feedsByClock.get(clock)!;
  }

  /** `check` runs once the indicator is complete. */
  add(indicator: Schedulable, check: () => void, Class: object, input: unknown): void {
    this.unscheduled.push(indicator);
    this.checks.push(check);
    if (!builtInIndicators.has(Class)) this.usersOwn.push(indicator);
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
  schedule(indicator: Schedulable): void {
    const position = this.unscheduled.lastIndexOf(indicator);
    while (position >= 0 && this.unscheduled.length > position) this.unscheduled.pop()!.schedule();
  }

  /** The names of the user's indicators that have had no value so far. */
  neverNumbers(): string[] {
    return this.usersOwn.flatMap((indicator) => indicator.neverANumber() ?? []);
  }

  /** Completes the indicators made so far. */
  finish(): void {
    for (const check of this.checks.splice(0)) check();
    this.schedule(this.unscheduled[0]);
    this.defaultIsAmbiguous = false;
    this.graph.spares.clear();
  }
}
