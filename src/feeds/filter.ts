import type { ParamsOf } from '../checks/params.js';
import { Scope } from '../base/scope.js';
import type { TimeFrame } from '../time/timeframe.js';
import type { Bar } from './bar-rows.js';
import type { LoadedFeed } from './bars.js';

/** @internal */
export const filterScope = new Scope<{ params: object; feed: LoadedFeed }>(
  'A filter is made by its feed: pass the class to feed.addfilter(), without "new".',
);

/** What a filter knows of its feed. Session times are milliseconds since midnight in `tz`. */
export interface FilteredFeed {
  readonly timeframe: TimeFrame;
  readonly compression: number;
  readonly tz: string;
  readonly sessionstart: number;
  readonly sessionend: number;
  /** How the source stamped its bars. The bars themselves always carry the time of their end. */
  readonly stamp: 'open' | 'close';
}

/** Changes, drops or adds bars before a feed delivers them. Add one with `feed.addfilter`. */
export abstract class Filter<Class = unknown> {
  /** The values of the params. */
  readonly p = filterScope.current.params as Readonly<ParamsOf<Class>>;
  /** The feed being filtered. */
  readonly feed: FilteredFeed = describe(filterScope.current.feed);

  /** The same as `p`. */
  get params(): Readonly<ParamsOf<Class>> {
    return this.p;
  }

  /** Yields the bars to deliver, oldest first. It is simplest as a generator. */
  abstract filter(bars: Iterable<Bar>): Iterable<Bar>;
}

function describe({ timeframe, compression, session, openStamped }: LoadedFeed): FilteredFeed {
  const { tz, start: sessionstart, end: sessionend } = session;
  return { timeframe, compression, tz, sessionstart, sessionend, stamp: openStamped ? 'open' : 'close' };
}
