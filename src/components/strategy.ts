import type { DateTime } from 'luxon';
import { messagesOf, type Notice } from '../base/notices.js';
import type { Position } from '../broker/position.js';
import type { OrderOptions } from '../broker/order-options.js';
import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { requireSubclass } from '../checks/values.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { DateTimeLine } from '../feeds/datetime-line.js';
import type { Analyzer } from './analyzer.js';
import type { BracketOptions } from '../broker/bracket.js';
import type { Cerebro } from '../cerebro/cerebro.js';
import type { Named } from './collection.js';
import { Component, PLACEMENT } from './component.js';
import type { Journal } from './journal.js';
import type { Observer } from './observer.js';
import { Sizer, type SizerClass } from './sizer.js';
import { Timer, type TimerOptions } from './timer.js';
import type { TargetOptions } from '../broker/trader.js';

/** A class that extends `Strategy`. */
export type StrategyClass = new () => Strategy;

const NO_OPTIONS: OrderOptions = Object.freeze({});

/**
 * A trading strategy. Make indicators in fields, and trade in `next`.
 * To type `this.p`, pass the class itself: `class Cross extends Strategy<typeof Cross>`.
 */
export class Strategy<Class = unknown> extends Component<Class> {
  /** The Cerebro that runs it. */
  get cerebro(): Cerebro {
    return this[PLACEMENT].runner.run.cerebro;
  }

  /** The same as `cerebro`. */
  get env(): Cerebro {
    return this.cerebro;
  }

  /** The analyzers by name. */
  get analyzers(): Named<Analyzer> {
    return this[PLACEMENT].runner.analyzers;
  }

  /** The observers by name. */
  get stats(): Named<Observer> {
    return this[PLACEMENT].runner.observers;
  }

  /** The run's equity curve, orders, fills and trades so far. */
  get journal(): Journal {
    return this[PLACEMENT].runner.journal;
  }

  /** What the run has to say about itself, warnings first: each kind once, with its first instance and a count. */
  get notices(): Notice[] {
    return this[PLACEMENT].runner.run.notices.list();
  }

  /** The messages of all `notices`. */
  get warnings(): string[] {
    return messagesOf(this.notices);
  }

  /** The time of each step: that of the newest bar of any feed. Its `length` is the number of steps so far. */
  get datetime(): DateTimeLine {
    return this[PLACEMENT].runner.run.timeline.datetime;
  }

  /** The same as `data`. */
  get data0(): DataFeed {
    return this.data;
  }

  /** The second feed. */
  get data1(): DataFeed {
    return this[PLACEMENT].runner.run.feedAt(1);
  }

  /** The third feed. */
  get data2(): DataFeed {
    return this[PLACEMENT].runner.run.feedAt(2);
  }

  /** The feed with a name. An unknown name throws. */
  getdatabyname(name: string): DataFeed {
    return this[PLACEMENT].runner.run.desk.accountOf(name).data;
  }

  /** The feeds' names. */
  getdatanames(): string[] {
    return this.datas.map((data) => data.name);
  }

  /** What is held of the first feed. Test `position.size`: the object itself is always truthy. */
  get position(): Position {
    return this[PLACEMENT].runner.position;
  }

  /** What is held of a feed. Default: the first. */
  getposition(data?: DataFeed | string): Position {
    return this[PLACEMENT].runner.trader.accountOf(data).position;
  }

  /** What is held of the feed with a name. */
  getpositionbyname(name: string): Position {
    return this.getposition(name);
  }

  /** Buys. With a size of 0 it makes no order and gives null. */
  buy(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].runner.trader.order(1, options);
  }

  /** Sells, or sells short. With a size of 0 it makes no order and gives null. */
  sell(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].runner.trader.order(-1, options);
  }

  /** Offsets the position, or `size` units of it. When flat it gives null. */
  close(options: OrderOptions = NO_OPTIONS): Order | null {
    return this[PLACEMENT].runner.trader.close(options);
  }

  /** Cancels an order, and gives whether it was still alive. */
  cancel(order: Order | null | undefined): boolean {
    return this.broker.cancel(order);
  }

  /** Buys, with a stop below and a target above. It gives the entry, the stop and the target. */
  buy_bracket(options: BracketOptions): Order[] {
    return this[PLACEMENT].runner.trader.bracket(1, options);
  }

  /** Sells short, with a stop above and a target below. It gives the entry, the stop and the target. */
  sell_bracket(options: BracketOptions): Order[] {
    return this[PLACEMENT].runner.trader.bracket(-1, options);
  }

  /** Orders the difference between the position's size and `target`. */
  order_target_size(options: TargetOptions): Order | null {
    return this[PLACEMENT].runner.trader.targetSize(options);
  }

  /** Orders the whole units that bring the position's worth nearest to `target` without passing it. */
  order_target_value(options: TargetOptions): Order | null {
    return this[PLACEMENT].runner.trader.targetValue('order_target_value()', 1, options);
  }

  /** The same, with `target` as a fraction of the portfolio's value: 0.5 is half. */
  order_target_percent(options: TargetOptions): Order | null {
    return this[PLACEMENT].runner.trader.targetPercent(options);
  }

  /** Sets this strategy's sizer. It wins over Cerebro's. */
  setsizer<Chosen extends SizerClass>(
    sizer: Chosen,
    params?: Given<AllParams<Chosen>>,
  ): InstanceType<Chosen> {
    requireSubclass('setsizer()', sizer, Sizer);
    return this[PLACEMENT].runner.setSizer(sizer, resolveParams(sizer, params)) as InstanceType<Chosen>;
  }

  /** The sizer, if there is one. Change it with `setsizer`. */
  get sizer(): Sizer | undefined {
    return this[PLACEMENT].runner.trader.sizer;
  }

  /** The size that an order without one would get now. */
  getsizing(data?: DataFeed | string, isbuy = true): number {
    const { trader } = this[PLACEMENT].runner;
    return trader.sizing(trader.accountOf(data), isbuy);
  }

  /** Has `notify_timer` called at certain times. */
  add_timer(options: TimerOptions): Timer {
    const timer = new Timer(options, this.data);
    this[PLACEMENT].runner.addTimer(timer);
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
