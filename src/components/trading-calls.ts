import type { BracketOptions } from '../broker/bracket.js';
import type { OrderOptions } from '../broker/order-options.js';
import type { Order } from '../broker/order.js';
import type { Position } from '../broker/position.js';
import type { TargetOptions, Weights } from '../broker/trader.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import { yieldTo } from '../checks/subclasses.js';
import { requireSubclass } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { PLACEMENT } from './component.js';
import { FeedAccess } from './feed-access.js';
import { Sizer, type SizerClass } from './sizer.js';

const NO_OPTIONS: OrderOptions = Object.freeze({});

/** The part of a strategy that reads positions, makes orders and sizes them. */
export abstract class TradingCalls<Class = unknown> extends FeedAccess<Class> {
  static {
    yieldTo(this.prototype, [
      'positions',
      'getpositions',
      'getpositionsbyname',
      'rebalance',
      'getsizer',
      'set_tradehistory',
    ]);
  }

  /** What is held of the first feed. Test `position.size`: the object itself is always truthy. */
  get position(): Position {
    return this[PLACEMENT].host.trader.positionOf(undefined).view;
  }

  /** What is held of a feed. Default: the first. */
  getposition(data?: DataFeed | string): Position {
    return this[PLACEMENT].host.trader.positionOf(data).view;
  }

  /** What is held of the feed with a name. */
  getpositionbyname(name: string): Position {
    return this.getposition(name);
  }

  /** What is held of each feed. */
  get positions(): ReadonlyMap<DataFeed, Position> {
    return this.broker.positions;
  }

  /** The same as `positions`. */
  getpositions(): ReadonlyMap<DataFeed, Position> {
    return this.broker.positions;
  }

  /** What is held of each feed, by its name. */
  getpositionsbyname(): Readonly<Record<string, Position>> {
    return Object.fromEntries(this.datas.map((data) => [data.name, this.getposition(data)]));
  }

  /** Buys. With a size of 0 it makes no order and gives null. */
  buy(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].host.trader.order(1, options);
  }

  /** Sells, or sells short. With a size of 0 it makes no order and gives null. */
  sell(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].host.trader.order(-1, options);
  }

  /** Offsets the position, or `size` units of it. It never opens one. With nothing left to close it gives null. */
  close(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].host.trader.close(options);
  }

  /** Cancels an order, and gives whether it was still alive. */
  cancel(order: Order | null | undefined): boolean {
    return this.broker.cancel(order);
  }

  /** Buys, with a stop below and a target above. It gives the entry, the stop and the target. */
  buy_bracket(options: BracketOptions): Order[] {
    return this[PLACEMENT].host.trader.bracket(1, options);
  }

  /** Sells short, with a stop above and a target below. It gives the entry, the stop and the target. */
  sell_bracket(options: BracketOptions): Order[] {
    return this[PLACEMENT].host.trader.bracket(-1, options);
  }

  /** Orders the difference between the position's size and `target`. */
  order_target_size(options: TargetOptions): Order | null {
    return this[PLACEMENT].host.trader.target('size', options);
  }

  /** Orders the whole units, or lots, that bring the cash in the position nearest to `target` without passing it. */
  order_target_value(options: TargetOptions): Order | null {
    return this[PLACEMENT].host.trader.target('value', options);
  }

  /** The same, with `target` as a fraction of the portfolio's value: 0.5 is half. */
  order_target_percent(options: TargetOptions): Order | null {
    return this[PLACEMENT].host.trader.target('percent', options);
  }

  /**
   * Brings each feed to its share of the portfolio's value, as in `{ aapl: 0.6, tlt: 0.4 }`, and the others to 0. It is
   * sized at the next opens, sells first, and shrinks purchases alike to fit cash and fees, so nothing is refused.
   */
  rebalance(weights: Weights): void {
    this[PLACEMENT].host.trader.rebalance(weights);
  }

  /** Whether this strategy's trades keep their `history`. */
  set_tradehistory(on = true): void {
    this[PLACEMENT].host.trader.owner.trades.keepHistory = on;
  }

  /** Sets this strategy's sizer. It wins over Cerebro's. */
  setsizer<Chosen extends SizerClass>(
    sizer: Chosen,
    params?: Given<AllParams<Chosen>>,
  ): InstanceType<Chosen> {
    requireSubclass('setsizer()', sizer, Sizer);
    return this[PLACEMENT].host.setSizer(sizer, resolveParams(sizer, params)) as InstanceType<Chosen>;
  }

  /** The sizer, if there is one. Change it with `setsizer`. */
  get sizer(): Sizer | undefined {
    return this[PLACEMENT].host.trader.sizer as Sizer | undefined;
  }

  /** The same as `sizer`. */
  getsizer(): Sizer | undefined {
    return this.sizer;
  }

  /** The size that an order without one would get now. */
  getsizing(data?: DataFeed | string, isbuy = true): number {
    const { trader } = this[PLACEMENT].host;
    return trader.sizing(trader.positionOf(data), isbuy);
  }
}
