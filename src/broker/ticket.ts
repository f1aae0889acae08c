import { type Money, money, ZERO } from '../money/money.js';
import type { Account } from './position.js';
import type { Client } from './client.js';
import type { Booking } from './ledger.js';
import { expiryOf, type OrderOptions } from './order-options.js';
import { NEXT_STATUSES, type OrderStatus } from './order-status.js';
import { Order, type OrderTerms } from './order.js';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Running totals of an order's fills. */
interface Totals {
  readonly size: Money;
  readonly amount: Money;
  readonly value: Money;
  readonly fee: Money;
  readonly pnl: Money;
}

/** An order while the broker works on it. */
export class Ticket {
  readonly order: Order;
  /** 1 for a buy and −1 for a sell. */
  readonly side: number;
  /** The feed's tick when the order was made. */
  readonly createdTick: number;
  /** The close at its creation, or for a Close order the last that it waited on. */
  earlierClose: number;
  /** The last tick of its session on which a Close order was tried. */
  waitedOn = NaN;
  /** Its place in the queue, once it is accepted. */
  sequence = 0;
  /** A bracket's child waits for its parent. */
  active = true;
  /** Whether a stop-limit order has become a limit order. */
  triggered = false;
  /** Whether its bracket fell apart before it was checked. */
  orphaned = false;
  ended = false;
  oco: Ticket[] | undefined;
  /** The parent, then its children. */
  bracket: Ticket[] | undefined;
  private nextStatuses = NEXT_STATUSES.Created;
  private totals: Totals | undefined;
  /** How far a trailing limit stays under its stop. */
  private limitGap: number;

  constructor(
    ref: number,
    readonly client: Client,
    readonly account: Account,
    size: number,
    options: OrderOptions,
  ) {
    const { playback, data } = account;
    this.side = Math.sign(size);
    this.createdTick = playback.tick;
    this.earlierClose = playback.close;
    const terms: OrderTerms = {
      ref,
      data,
      size,
      exectype: options.exectype ?? 'Market',
      price: options.price ?? null,
      plimit: options.plimit ?? null,
      trailamount: options.trailamount ?? null,
      trailpercent: options.trailpercent ?? null,
      valid: expiryOf(options.valid, playback),
      tradeid: options.tradeid ?? 0,
      parent: options.parent ?? null,
      info: options.info ? { ...options.info } : {},
    };
    const price = terms.price ?? playback.close;
    this.order = new Order(
      terms,
      'Created',
      { dt: playback.time, size, price, pricelimit: terms.plimit },
      { dt: null, size: 0, remsize: size, price: 0, value: 0, comm: 0, pnl: 0, psize: 0, pprice: 0 },
    );
    this.limitGap = price - (terms.plimit ?? price);
    if (this.trails) this.moveStop(this.stopBehind(price));
  }

  get trails(): boolean {
    return this.order.trailamount !== null || this.order.trailpercent !== null;
  }

  /** The exact size still to fill. */
  get remaining(): Money {
    const size = money(this.order.size);
    return this.totals ? size.minus(this.totals.size) : size;
  }

  /** Changes the status and tells the strategy. */
  become(status: OrderStatus): void {
    const order: Writable<Order> = this.order;
    if (!this.nextStatuses.includes(status))
      throw new Error(`An order cannot go from ${order.status} to ${status}`);
    order.status = status;
    this.nextStatuses = NEXT_STATUSES[status];
    this.ended = this.nextStatuses.length === 0;
    this.client.announce(this.order);
  }

  /** Lets the stop follow the close, only ever tightening. */
  trail(close: number): void {
    const stop = this.stopBehind(close);
    if (this.side * (stop - this.order.created.price) < 0) this.moveStop(stop);
  }

  /** Adds one fill to `executed`. `complete` says that it took all that remained. */
  addFill(legs: readonly Booking[], time: number, complete: boolean): void {
    const order: Writable<Order> = this.order;
    const single = !this.totals && legs.length === 1;
    const totals = single ? legs[0] : legs.reduce(addTotals, this.totals ?? NOTHING);
    const { position } = this.account;
    const price = this.totals ? totals.amount.over(totals.size) : legs[0].price;
    this.totals = totals;
    order.executed = {
      dt: time,
      size: complete ? order.size : totals.size.toNumber(),
      remsize: complete ? 0 : this.remaining.toNumber(),
      price,
      value: totals.value.toNumber(),
      comm: totals.fee.toNumber(),
      pnl: totals.pnl.toNumber(),
      psize: position.size,
      pprice: position.price,
    };
    this.become(complete ? 'Completed' : 'Partial');
  }

  /** Restates the order in the units that follow a stock split. */
  split(ratio: number): void {
    const order: Writable<Order> = this.order;
    const cheaper = (price: number | null): number | null => (price === null ? null : price / ratio);
    const { created, executed } = order;
    order.size = money(order.size).times(money(ratio)).toNumber();
    order.price = cheaper(order.price);
    order.plimit = cheaper(order.plimit);
    order.trailamount = cheaper(order.trailamount);
    order.created = {
      ...created,
      size: order.size,
      price: created.price / ratio,
      pricelimit: cheaper(created.pricelimit),
    };
    this.totals &&= { ...this.totals, size: this.totals.size.times(money(ratio)) };
    order.executed = {
      ...executed,
      size: (this.totals?.size ?? ZERO).toNumber(),
      remsize: this.remaining.toNumber(),
      price: executed.price / ratio,
    };
    this.limitGap /= ratio;
    this.earlierClose /= ratio;
  }

  private stopBehind(price: number): number {
    const { trailamount, trailpercent } = this.order;
    return price + this.side * (trailamount ?? price * trailpercent!);
  }

  private moveStop(price: number): void {
    const order: Writable<Order> = this.order;
    order.created = {
      ...order.created,
      price,
      pricelimit: order.plimit === null ? null : price - this.limitGap,
    };
  }
}

const NOTHING: Totals = { size: ZERO, amount: ZERO, value: ZERO, fee: ZERO, pnl: ZERO };

function addTotals(a: Totals, b: Totals): Totals {
  return {
    size: a.size.plus(b.size),
    amount: a.amount.plus(b.amount),
    value: a.value.plus(b.value),
    fee: a.fee.plus(b.fee),
    pnl: a.pnl.plus(b.pnl),
  };
}
