import { type Money, money, ZERO } from '../money/money.js';
import { shifted } from '../money/steps.js';
import { type Totals, withLegs } from './fill-totals.js';
import { splitSize } from './holding.js';
import type { Booking } from './ledger.js';
import type { OrderOptions } from './order-options.js';
import type { OrderOwner } from './order-owner.js';
import { canBecome, isAlive, type OrderStatus } from './order-status.js';
import { emptyInfo, notExecuted } from './order-parts.js';
import { type ExecType, Order } from './order.js';
import type { FeedPosition } from './position.js';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** When an order was made. */
export interface Origin {
  /** The moment from which prices count for it. */
  readonly time: number;
  /** The number of times that the broker had worked by then. */
  readonly pass: number;
  /** Whether it was before the broker's work on that step. */
  readonly atOpen: boolean;
}

/** An order while the broker works on it. */
export class Ticket {
  readonly order: Order;
  /** 1 for a buy and −1 for a sell. */
  readonly side: number;
  /** The position that it changes. */
  readonly position: FeedPosition;
  /** The feed's bar when the order was made. */
  createdBar: number;
  /** Whether the close of that bar can still be had, under cheat-on-close. */
  closeOnOffer: boolean;
  /** Whether it is settled that it cannot. */
  waitsForOpen: boolean;
  /** The close at its creation, or for a Close order the last that it waited on. */
  earlierClose: number;
  /** The last bar of its session on which a Close order was tried. */
  waitedOn = NaN;
  /** The broker's pass in which it was tried ahead of its turn. */
  triedIn = -1;
  /** Its place in the queue, once it is accepted. */
  sequence = 0;
  /** Its place in its owner's log. */
  logged = 0;
  /** A bracket's child waits for its parent. */
  active = true;
  /** Whether its stop has been reached. */
  triggered = false;
  /** Whether its bracket fell apart before it was checked. */
  orphaned = false;
  ended = false;
  /** Whether it is meant only to reduce: by the user's word, or as a bracket's exit or a `close()`. */
  exit: 'asked' | 'implied' | undefined;
  /** Whether it is cut to what the account covers. */
  fit = false;
  /** Whether a trailing stop follows highs or lows, and not closes. */
  readonly fromExtreme: boolean;
  /** Whether it is a limit order that had to wait. */
  isMaker = false;
  /** Whether it is a day order that was made after its session's end. */
  afterSession = false;
  /** The generation of the position whose size it matches, if it is a stop or limit against one. */
  against = -1;
  /** Whether there was something for it to reduce when it was made. */
  hadPosition = false;
  /** The order that an exit waits for. */
  entry: Ticket | undefined = undefined;
  /** Whether its size came from the position, which all strategies share. */
  aimsAtPosition = false;
  /** Whether it has been found to wait on a feed that has ended. */
  onEndedFeed = false;
  /** Why the broker made it, if it did. */
  cause: string | null = null;
  /** The fees of its fills before any minimum. */
  plainFees: Money | undefined = undefined;
  oco: Ticket[] | undefined = undefined;
  /** The parent, then its children. */
  bracket: Ticket[] | undefined = undefined;
  private totals: Totals | undefined = undefined;
  /** How far a trailing limit stays under its stop. */
  private limitGap: number;

  /** `venue` is the feed whose bars it meets. */
  constructor(
    ref: number,
    readonly owner: OrderOwner,
    readonly venue: FeedPosition,
    size: number,
    options: Omit<OrderOptions, 'valid'>,
    valid: number | null,
    readonly origin: Origin,
  ) {
    const { tape, data } = venue;
    const { close } = tape;
    const exectype = options.exectype ?? 'Market';
    this.side = Math.sign(size);
    this.position = venue.holder;
    this.createdBar = tape.index;
    this.waitsForOpen = venue.flatOn === tape.index;
    this.closeOnOffer = tape.moved && !this.waitsForOpen;
    this.earlierClose = close;
    this.exit = options.reduce_only ? 'asked' : undefined;
    this.fromExtreme = options.trail_from === 'extreme';
    const given = options.price == null ? null : this.onTick(options.price, exectype);
    const plimit = options.plimit == null ? null : this.onTick(options.plimit, 'Limit');
    const price = given ?? this.onTick(close, exectype);
    this.order = new Order(
      {
        ref,
        data,
        size,
        exectype,
        price: given,
        plimit,
        trailamount: options.trailamount || null,
        trailpercent: options.trailpercent || null,
        valid,
        tradeid: options.tradeid ?? 0,
        parent: options.parent ?? null,
        reduce_only: options.reduce_only ?? false,
        info: options.info ? { ...options.info } : emptyInfo(),
      },
      'Created',
      { dt: tape.time, size, price, pricelimit: plimit },
      notExecuted(size),
      null,
    );
    if (exectype === 'Limit') this.judgeMaker(origin.atOpen);
    this.limitGap = price - (plimit ?? price);
  }

  get trails(): boolean {
    return this.order.trailamount !== null || this.order.trailpercent !== null;
  }

  /** A limit order makes the market if the last close would not have filled it. */
  judgeMaker(beforeOpen: boolean): void {
    const { venue, order, side } = this;
    const { index, moved } = venue.tape;
    const half = venue.halfSpread?.(beforeOpen && moved ? index - 1 : index) ?? 0;
    const quote = shifted(venue.priceAt(beforeOpen ? 'before' : 'close'), side * half);
    this.isMaker = order.exectype === 'Limit' && side * order.created.price < side * quote;
  }

  /** The exact size still to fill. */
  get remaining(): Money {
    const size = money(this.order.size);
    return this.totals ? size.minus(this.totals.size) : size;
  }

  /** Changes the status and tells the strategy. */
  become(status: OrderStatus, reason = this.cause): void {
    const order: Writable<Order> = this.order;
    if (!canBecome(order.status, status))
      throw new Error(`An order cannot go from ${order.status} to ${status}`);
    order.status = status;
    order.reason = reason;
    this.ended = !isAlive(status);
    if (this.ended) this.owner.orders.ended(this.logged, this.order);
    this.owner.announce(this.order);
  }

  /** Changes what users see of the order. */
  amend<Key extends 'valid' | 'reduce_only'>(key: Key, value: Order[Key]): void {
    (this.order as Writable<Order>)[key] = value;
  }

  /** Takes the timing of an order that was made earlier. */
  backdate({ createdBar, closeOnOffer, earlierClose, order }: Ticket): void {
    Object.assign(this, { createdBar, closeOnOffer, earlierClose });
    (this.order as Writable<Order>).created = { ...order.created, size: this.order.size };
  }

  /** Cuts the order, so that `remsize` is left to fill. */
  cutTo(remsize: number): void {
    const order: Writable<Order> = this.order;
    order.size = money(remsize)
      .plus(this.totals?.size ?? ZERO)
      .toNumber();
    order.executed = { ...order.executed, remsize };
  }

  /** Puts a trailing stop at a price, and its limit with it. */
  moveStop(stop: number): void {
    const order: Writable<Order> = this.order;
    const price = this.onTick(stop, 'Stop');
    const pricelimit = order.plimit === null ? null : this.onTick(price - this.limitGap, 'Limit');
    order.created = { dt: order.created.dt, size: order.created.size, price, pricelimit };
  }

  /** Adds one fill to `executed`. `complete` says that it took all that remained. */
  addFill(legs: readonly Booking[], time: number, complete: boolean): void {
    const order: Writable<Order> = this.order;
    const totals = withLegs(this.totals, legs);
    const { view, instrument } = this.position;
    const inverse = instrument.type === 'inverse';
    const price = !this.totals
      ? legs[0].price
      : inverse
        ? -totals.size.over(totals.amount)
        : totals.amount.over(totals.size);
    this.totals = complete ? undefined : totals;
    order.executed = {
      dt: time,
      size: complete ? order.size : totals.size.toNumber(),
      remsize: complete ? 0 : this.remaining.toNumber(),
      price,
      value: totals.value.toNumber(),
      comm: totals.fee.toNumber(),
      pnl: totals.pnl.toNumber(),
      psize: view.size,
      pprice: view.price,
    };
    this.become(complete ? 'Completed' : 'Partial');
  }

  /** Restates the order in the units that follow a stock split. */
  split(ratio: number): void {
    const order: Writable<Order> = this.order;
    this.reprice((price) => price / ratio);
    order.size = splitSize(order.size, ratio);
    order.trailamount &&= order.trailamount / ratio;
    order.created = { ...order.created, size: splitSize(order.created.size, ratio) };
    const filled = splitSize(order.executed.size, ratio);
    this.totals &&= { ...this.totals, size: money(filled) };
    order.executed = {
      ...order.executed,
      size: filled,
      remsize: this.remaining.toNumber(),
      price: order.executed.price / ratio,
    };
    this.limitGap /= ratio;
  }

  /** Moves all the order's prices, as a split or a new contract does. */
  reprice(move: (price: number) => number): void {
    const order: Writable<Order> = this.order;
    const moved = (price: number | null): number | null => (price === null ? null : move(price));
    const { created } = order;
    order.price = moved(order.price);
    order.plimit = moved(order.plimit);
    order.created = { ...created, price: move(created.price), pricelimit: moved(created.pricelimit) };
    this.earlierClose = move(this.earlierClose);
  }

  /** Limits go to the tick on their safe side, and stops to the nearest. */
  private onTick(price: number, exectype: ExecType): number {
    const { instrument } = this.venue;
    if (instrument.tick === null || !/^(Limit|Stop|StopLimit)$/.test(exectype)) return price;
    return instrument.onTick(
      price,
      exectype !== 'Limit' ? Math.round : this.side > 0 ? Math.floor : Math.ceil,
    );
  }
}
