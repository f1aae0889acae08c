import type { DateTime } from 'luxon';
import { messagesOf, type Notice } from '../base/notices.js';
import type { Position } from '../broker/position.js';
import type { OrderOptions } from '../broker/order-options.js';
import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { requireSubclass, requireWhole } from '../checks/values.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { DateTimeLine } from '../feeds/datetime-line.js';
import type { Analyzer } from './analyzer.js';
import type { BracketOptions } from '../broker/bracket.js';
import type { Owners } from './host.js';
import { BacktestError } from '../base/errors.js';
import { plural } from '../base/text.js';
import { yieldTo } from '../checks/subclasses.js';
import type { Named } from './collection.js';
import { Component, PLACEMENT } from './component.js';
import type { Journal } from './journal.js';
import type { Observer } from './observer.js';
import { Sizer, type SizerClass } from './sizer.js';
import { Timer, type TimerOptions } from './timer.js';
import type { TargetOptions, Weights } from '../broker/trader.js';

/** A class that extends `Strategy`. */
export type StrategyClass = new () => Strategy;

declare module './host.js' {
  interface Owners {
    strategy: Strategy;
  }
}

const NO_OPTIONS: OrderOptions = Object.freeze({});

/**
 * A trading strategy. Make indicators in fields, and trade in `next`.
 * To type `this.p`, pass the class itself: `class Cross extends Strategy<typeof Cross>`.
 */
export class Strategy<Class = unknown> extends Component<Class> {
  static {
    const numbered = [3, 4, 5, 6, 7, 8, 9].map((number) => `data${number}`);
    yieldTo(this.prototype, [
      'notices',
      'positions',
      'getpositions',
      'getpositionsbyname',
      'rebalance',
      'getsizer',
      'addminperiod',
      'set_tradehistory',
      ...numbered,
    ]);
  }

  /** The Cerebro that runs it. */
  get cerebro(): Owners['cerebro'] {
    return this[PLACEMENT].host.cerebro;
  }

  /** The same as `cerebro`. */
  get env(): Owners['cerebro'] {
    return this.cerebro;
  }

  /** The analyzers by name. */
  get analyzers(): Named<Analyzer> {
    return this[PLACEMENT].host.analyzers as Named<Analyzer>;
  }

  /** The observers by name. */
  get stats(): Named<Observer> {
    return this[PLACEMENT].host.observers as Named<Observer>;
  }

  /** The run's equity curve, orders, fills and trades so far. */
  get journal(): Journal {
    return this[PLACEMENT].host.journal;
  }

  /** What the run has to say about itself, warnings first: each kind once, with its first instance and a count. */
  get notices(): Notice[] {
    return this[PLACEMENT].host.notices.list();
  }

  /** The messages of all `notices`. */
  get warnings(): string[] {
    return messagesOf(this[PLACEMENT].host.notices.list());
  }

  /** The time of each step: that of the newest bar of any feed. Its `length` is the number of steps so far. */
  get datetime(): DateTimeLine {
    return this[PLACEMENT].host.timeline.datetime;
  }

  /** The same as `data`. */
  get data0(): DataFeed {
    return this.data;
  }

  /** The second feed. */
  get data1(): DataFeed {
    return feedAt(this, 1);
  }

  /** The third feed. */
  get data2(): DataFeed {
    return feedAt(this, 2);
  }

  /** The fourth feed. */
  get data3(): DataFeed {
    return feedAt(this, 3);
  }

  /** The fifth feed. */
  get data4(): DataFeed {
    return feedAt(this, 4);
  }

  /** The sixth feed. */
  get data5(): DataFeed {
    return feedAt(this, 5);
  }

  /** The seventh feed. */
  get data6(): DataFeed {
    return feedAt(this, 6);
  }

  /** The eighth feed. */
  get data7(): DataFeed {
    return feedAt(this, 7);
  }

  /** The ninth feed. */
  get data8(): DataFeed {
    return feedAt(this, 8);
  }

  /** The tenth feed. */
  get data9(): DataFeed {
    return feedAt(this, 9);
  }

  /** The feed with a name. An unknown name throws. */
  getdatabyname(name: string): DataFeed {
    return this[PLACEMENT].host.trader.positionOf(name).data;
  }

  /** The feeds' names. */
  getdatanames(): string[] {
    return this.datas.map((data) => data.name);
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

  /** Has the first `next` wait until the first feed has `period` bars. */
  addminperiod(period: number): void {
    this[PLACEMENT].host.holdBack(requireWhole('The period of addminperiod()', period));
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

  /** Has `notify_timer` called at certain times. */
  add_timer(options: TimerOptions): Timer {
    const { host } = this[PLACEMENT];
    const timer = new Timer(options, host.timeline, host.notices);
    host.addTimer(timer);
    return timer;
  }

  /** Runs before the first step. */
  start(): void {}

  /** Runs on each step until every feed is long enough for its indicators. */
  prenext(): void {}

  /** Runs once, on the first step on which they are. By default it calls `next`. */
  nextstart(): void {
    this.next();
  }

  /** Runs on each later step. */
  next(): void {}

  /** With `cheat_on_open`: like `prenext`, but before the broker works. */
  prenext_open(): void {}

  /** With `cheat_on_open`: runs before the broker on the step after `nextstart`. By default it calls `next_open`. */
  nextstart_open(): void {
    this.next_open();
  }

  /** With `cheat_on_open`: runs before the broker, so that a market order fills at this bar's open. */
  next_open(): void {}

  /** Gets a snapshot of each change to one of this strategy's orders. */
  notify_order(_order: Order): void {}

  /** Gets a snapshot of each trade when it opens and when it closes. */
  notify_trade(_trade: Trade): void {}

  /** Gets the cash and the portfolio's value on each step. */
  notify_cashvalue(_cash: number, _value: number): void {}

  /** Gets the same on each step, with the value and number of fund shares. */
  notify_fund(_cash: number, _value: number, _fundvalue: number, _shares: number): void {}

  /** Gets each timer that fires, with the time that it was due at. */
  notify_timer(_timer: Timer, _when: DateTime): void {}

  /** Runs after the last step. */
  stop(): void {}
}

function feedAt({ datas }: Pick<Strategy, 'datas'>, position: number): DataFeed {
  if (position < datas.length) return datas[position];
  throw new BacktestError(
    `The strategy uses feed ${position + 1}, but the run has ${plural(datas.length, 'feed')}. Add another.`,
  );
}
