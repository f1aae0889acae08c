import { BacktestError } from '../base/errors.js';
import { copyData } from '../checks/copy.js';
import type { ParamsOf } from '../checks/params.js';
import { Scope } from '../base/scope.js';
import type { TimeFrame } from '../time/timeframe.js';
import { type Bar, collectBars, rowsOf } from './bar-rows.js';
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

/** @internal The key under which a built-in filter says what the run must know about its bars. */
export const EFFECT = Symbol('effect');

/** @internal */
export interface FilterEffect {
  /** Whether all prices are made up, or those of the bars that it adds. */
  readonly makesUp?: 'prices' | 'bars';
  readonly inSteps?: boolean;
  readonly warning?: string;
}

/** @internal */
export type FilterRecipe = readonly [Class: new () => Filter, params: object];

/** Changes, drops or adds bars before a feed delivers them. Add one with `feed.addfilter`. */
export abstract class Filter<Class = unknown> {
  /** The values of the params. */
  readonly p = filterScope.current.params as Readonly<ParamsOf<Class>>;
  /** The feed being filtered. */
  readonly feed: FilteredFeed = describe(filterScope.current.feed);

  /** @internal */
  readonly [EFFECT]: FilterEffect = {};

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

/** @internal */
export function applyFilter(feed: LoadedFeed, [Class, params]: FilterRecipe): LoadedFeed {
  const filter = filterScope.with({ params: copyData(params), feed }, () => new Class());
  const bars = collectBars(`The filter ${Class.name}`, filter.filter(rowsOf(feed.bars)));
  if (bars.time.length === 0) {
    throw new BacktestError(
      `The filter ${Class.name} left no bars. Check its params and the feed's session.`,
    );
  }
  const { makesUp, inSteps = feed.inSteps, warning } = filter[EFFECT];
  const real = new Set(makesUp === 'bars' ? feed.bars.time : []);
  const times = makesUp === 'bars' ? [...bars.time].filter((time) => !real.has(time)) : undefined;
  return {
    ...feed,
    bars,
    inSteps,
    madeUp: makesUp ? [...(feed.madeUp ?? []), { by: Class.name, times }] : feed.madeUp,
    warnings: warning ? [...feed.warnings, warning] : feed.warnings,
  };
}
