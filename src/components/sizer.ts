import type { CommInfoBase } from '../broker/commission.js';
import { yieldTo } from '../checks/subclasses.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Component, PLACEMENT } from './component.js';
import type { Owners } from './host.js';

/** A class that extends `Sizer`. */
export type SizerClass = new () => Sizer;

/** Decides the size of an order that is given none. */
export abstract class Sizer<Class = unknown> extends Component<Class> {
  static {
    yieldTo(this.prototype, ['units_for']);
  }

  /** The strategy that it sizes for. */
  get strategy(): Owners['strategy'] {
    return this[PLACEMENT].host.strategy;
  }

  /**
   * The units of a feed that an amount of cash is worth at the latest known price, with its `contract` and `fx`.
   * `whole` cuts them to lots, or without a lot to whole units.
   */
  protected units_for(data: DataFeed, cash: number, whole = false): number {
    const { trader } = this[PLACEMENT].host;
    return trader.targets.unitsWorth(trader.positionOf(data), cash, whole);
  }

  /** The number of units. The sign is ignored, and 0 makes no order. */
  abstract _getsizing(comminfo: CommInfoBase, cash: number, data: DataFeed, isbuy: boolean): number;
}
