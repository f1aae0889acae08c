import type { DateTime } from 'luxon';
import { messagesOf, type Notice } from '../base/notices.js';
import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { yieldTo } from '../checks/subclasses.js';
import { requireWhole } from '../checks/values.js';
import type { DateTimeLine } from '../feeds/datetime-line.js';
import type { Analyzer } from './analyzer.js';
import type { Named } from './collection.js';
import { PLACEMENT } from './component.js';
import type { Owners } from './host.js';
import type { Journal } from './journal.js';
import type { Observer } from './observer.js';
import { Timer, type TimerOptions } from './timer.js';
import { TradingCalls } from './trading-calls.js';

/** A class that extends `Strategy`. */
export type StrategyClass = new () => Strategy;

declare module './host.js' {
  interface Owners {
    strategy: Strategy;
  }
}

/**
 * A trading strategy. Make indicators in fields, and trade in `next`.
 * To type `this.p`, pass the class itself: `class Cross extends Strategy<typeof Cross>`.
 */
export class Strategy<Class = unknown> extends TradingCalls<Class> {
  static {
    yieldTo(this.prototype, ['notices', 'addminperiod']);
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

  /** Has the first `next` wait until the first feed has `period` bars. */
  addminperiod(period: number): void {
    this[PLACEMENT].host.holdBack(requireWhole('The period of addminperiod()', period));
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
