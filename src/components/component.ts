import type { Broker } from '../broker/broker.js';
import { BacktestError } from '../base/errors.js';
import type { Notice } from '../base/notices.js';
import type { ParamsOf } from '../checks/params.js';
import { Scope } from '../base/scope.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Host } from './host.js';

/** @internal What a strategy or plug-in is being made for. */
export interface Placement {
  readonly host: Host;
  readonly params: object;
  /** The name that messages use. */
  readonly name: string;
  /** What is being made, once its constructor has begun. */
  instance: object | undefined;
}

const NOT_PLACED =
  'Strategies, analyzers, observers and sizers are made by Cerebro. ' +
  'Pass the class, without "new", to addstrategy(), addanalyzer(), addchild(), setsizer() and so on.';

/** @internal */
export const placementScope = new Scope<Placement>(NOT_PLACED);

/** One made with "new" inside another's constructor would get the other's params, and never a hook. */
function takePlacement(instance: object): Placement {
  const placement = placementScope.current;
  if (placement.instance) throw new BacktestError(NOT_PLACED);
  placement.instance = instance;
  return placement;
}

/** @internal The key of an instance's placement. A symbol cannot collide with a subclass's fields. */
export const PLACEMENT = Symbol('placement');

/** What strategies, analyzers, observers and sizers share. All of it is ready in field initialisers. */
export abstract class Component<Class = unknown, BaseParams = unknown> {
  /** @internal */
  readonly [PLACEMENT] = takePlacement(this);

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
    return this[PLACEMENT].host.timeline.feeds[0];
  }

  /** The feeds, in the order in which they were added. */
  get datas(): readonly DataFeed[] {
    return this[PLACEMENT].host.timeline.feeds;
  }

  /** The broker. Once the run is over, it goes on showing how that run ended. */
  get broker(): Broker {
    return this[PLACEMENT].host.broker;
  }
}

/** @internal The notices of a strategy's run. Its own `notices` may be a field of the user's. */
export function noticesOf(strategy: Pick<Component, typeof PLACEMENT>): Notice[] {
  return strategy[PLACEMENT].host.notices.list();
}
