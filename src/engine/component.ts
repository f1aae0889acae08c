import type { Broker } from '../broker/broker.js';
import type { ParamsOf } from '../core/params.js';
import { Scope } from '../core/scope.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Runner } from './runner.js';

/** @internal What a strategy or plug-in is being made for. */
export interface Placement {
  readonly runner: Runner;
  readonly params: object;
  /** The name that messages use. */
  readonly name: string;
}

/** @internal */
export const placementScope = new Scope<Placement>(
  'Strategies, analyzers, observers and sizers are made by Cerebro. ' +
    'Pass the class to addstrategy(), addanalyzer() and so on, without "new".',
);

/** @internal The key of an instance's placement. A symbol cannot collide with a subclass's fields. */
export const PLACEMENT = Symbol('placement');

/** What strategies, analyzers, observers and sizers share. All of it is ready in field initialisers. */
export abstract class Component<Class = unknown, BaseParams = unknown> {
  /** @internal */
  readonly [PLACEMENT] = placementScope.current;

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
