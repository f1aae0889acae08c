import type { CommInfoBase } from '../broker/commission.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Component, PLACEMENT } from './component.js';
import type { Strategy } from './strategy.js';

/** A class that extends `Sizer`. */
export type SizerClass = new () => Sizer;

/** Decides the size of an order that is given none. */
export abstract class Sizer<Class = unknown> extends Component<Class> {
  /** The strategy that it sizes for. */
  get strategy(): Strategy {
    return this[PLACEMENT].runner.strategy;
  }

  /** The number of units. The sign is ignored, and 0 makes no order. */
  abstract _getsizing(comminfo: CommInfoBase, cash: number, data: DataFeed, isbuy: boolean): number;
}
