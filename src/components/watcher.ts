import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { Component, PLACEMENT } from './component.js';
import type { Owners } from './host.js';

/** What analyzers and observers share: the strategy that they watch, and the hooks that tell them of it. */
export abstract class Watcher<Class = unknown, BaseParams = unknown> extends Component<Class, BaseParams> {
  /** Whether a writer includes its result or its lines. */
  csv = true;

  /** The strategy being watched. */
  get strategy(): Owners['strategy'] {
    return this[PLACEMENT].host.strategy;
  }

  /** Runs before the first step, and before the strategy's `start`. */
  start(): void {}

  /** Runs on each step before the strategy's minimum period. By default it calls `next`. */
  prenext(): void {
    this.next();
  }

  /** Runs on the step that completes the minimum period. By default it calls `next`. */
  nextstart(): void {
    this.next();
  }

  /** Runs on each step: for analyzers after the strategy, and for observers after those. */
  next(): void {}

  /** Gets each change to an order. */
  notify_order(_order: Order): void {}

  /** Gets each trade when it opens and when it closes. */
  notify_trade(_trade: Trade): void {}

  /** Runs after the last step, and after the strategy's `stop`. */
  stop(): void {}
}
