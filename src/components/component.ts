import type { Broker } from '../broker/broker.js';
import { BacktestError } from '../base/errors.js';
import type { ParamsOf } from '../checks/params.js';
import { Scope } from '../base/scope.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Runner } from '../engine/runner.js';

/** @internal What a strategy or plug-in is being made for. */
export interface Placement {
  readonly runner: Runner;
  readonly params: object;
  /** The name that messages use. */
  readonly name: string;
  taken: boolean;
}

const NOT_PLACED =
  'Strategies, analyzers, observers and sizers are made by Cerebro. ' +
  'Pass the class, without "new", to addstrategy(), addanalyzer(), addchild(), setsizer() and so on.';

/** @internal */
export const placementScope = new Scope<Placement>(NOT_PLACED);

/** One made with "new" inside another's constructor would get the other's params, and never a hook. */
function takePlacement(): Placement {
  const placement = placementScope.current;
  if (placement.taken) throw new BacktestError(NOT_PLACED);
  placement.taken = true;
  return placement;
}

/** @internal The key of an instance's placement. A symbol cannot collide with a subclass's fields. */
export const PLACEMENT = Symbol('placement');

/** What strategies, analyzers, observers and sizers share. All of it is ready in field initialisers. */
export abstract class Component<Class = unknown, BaseParams = unknown> {
  /** @internal */
  readonly [PLACEMENT] = takePlacement();

  /** The values of the params: the defaults in `static params`, overlaid with what was given. */
  get p(): Readonly<ParamsOf<Class> & BaseParams> {
    return this[PLACEMENT].params as ParamsOf<Class> & BaseParams;
  }

  /** The same as `p`. */
  get params(): Readonly<ParamsOf<Class> & BaseParams> {
    return this.p;
  }

  /** The first feed. */
  get data(): DataFeed {
    return this[PLACEMENT].runner.data;
  }

  /** The feeds, in the order in which they were added. */
  get datas(): readonly DataFeed[] {
    return this[PLACEMENT].runner.run.feeds;
  }

  /** The broker. */
  get broker(): Broker {
    return this[PLACEMENT].runner.broker;
  }
}
