import { yieldTo } from '../checks/subclasses.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { isAlive, type OrderStatus, STATUSES } from './order-status.js';
import { ALL_EXEC_TYPES, type ExecType, type OrderCreation, type OrderExecution } from './order-parts.js';

export type { ExecType, OrderCreation, OrderExecution };

/** The user's own notes on an order. To type them, add fields with `declare module 'cerebro-ts'`. */
export interface OrderInfo {
  [key: string]: unknown;
}

/** backtrader looks names up in lists. Here a value is its own name. */
function namesOf<Name extends string>(names: readonly Name[]): Readonly<Record<Name, Name>> {
  return Object.freeze(Object.fromEntries(names.map((name) => [name, name]))) as Record<Name, Name>;
}

/** @internal What never changes about an order. */
export interface OrderTerms {
  readonly ref: number;
  readonly data: DataFeed;
  readonly size: number;
  readonly exectype: ExecType;
  readonly price: number | null;
  readonly plimit: number | null;
  readonly trailamount: number | null;
  readonly trailpercent: number | null;
  readonly valid: number | null;
  readonly tradeid: number;
  readonly parent: Order | null;
  readonly reduce_only: boolean;
  readonly info: OrderInfo;
}

/** An order. The one that `buy` or `sell` returns stays current; each notification is a snapshot with the same `ref`. */
export class Order {
  static readonly Market: ExecType = 'Market';
  static readonly Close: ExecType = 'Close';
  static readonly Limit: ExecType = 'Limit';
  static readonly Stop: ExecType = 'Stop';
  static readonly StopLimit: ExecType = 'StopLimit';
  static readonly StopTrail: ExecType = 'StopTrail';
  static readonly StopTrailLimit: ExecType = 'StopTrailLimit';
  static readonly Historical: ExecType = 'Historical';
  /** As `valid`: until the end of the day, or if that day's session is over, for the next session. */
  static readonly DAY = 'DAY';
  static readonly Buy = 'Buy';
  static readonly Sell = 'Sell';

  static readonly Created: OrderStatus = 'Created';
  static readonly Submitted: OrderStatus = 'Submitted';
  static readonly Accepted: OrderStatus = 'Accepted';
  static readonly Partial: OrderStatus = 'Partial';
  static readonly Completed: OrderStatus = 'Completed';
  static readonly Canceled: OrderStatus = 'Canceled';
  static readonly Cancelled: OrderStatus = 'Canceled';
  static readonly Expired: OrderStatus = 'Expired';
  static readonly Margin: OrderStatus = 'Margin';
  static readonly Rejected: OrderStatus = 'Rejected';

  /** The name of each status, as in `Order.Status[order.status]`. */
  static readonly Status = namesOf(STATUSES);
  /** The same for `exectype`. */
  static readonly ExecTypes = namesOf(ALL_EXEC_TYPES);
  /** The same for `ordtype`. */
  static readonly OrdTypes = namesOf(['Buy', 'Sell']);

  declare readonly Status: typeof Order.Status;
  declare readonly ExecTypes: typeof Order.ExecTypes;
  declare readonly OrdTypes: typeof Order.OrdTypes;
  declare readonly Historical: 'Historical';
  declare readonly Buy: 'Buy';
  declare readonly Sell: 'Sell';
  declare readonly Market: 'Market';
  declare readonly Close: 'Close';
  declare readonly Limit: 'Limit';
  declare readonly Stop: 'Stop';
  declare readonly StopLimit: 'StopLimit';
  declare readonly StopTrail: 'StopTrail';
  declare readonly StopTrailLimit: 'StopTrailLimit';
  declare readonly Created: OrderStatus;
  declare readonly Submitted: OrderStatus;
  declare readonly Accepted: OrderStatus;
  declare readonly Partial: OrderStatus;
  declare readonly Completed: OrderStatus;
  declare readonly Canceled: OrderStatus;
  declare readonly Cancelled: OrderStatus;
  declare readonly Expired: OrderStatus;
  declare readonly Margin: OrderStatus;
  declare readonly Rejected: OrderStatus;

  static {
    Object.assign(Order.prototype, Order);
    yieldTo(Order.prototype, ['p', 'params', 'pricelimit']);
  }

  /** The order's number, from 1 in each run. */
  readonly ref: number;
  /** The feed that it trades. */
  readonly data: DataFeed;
  /** Negative for a sell. */
  readonly size: number;
  /** How it is to be filled. */
  readonly exectype: ExecType;
  /** The price that was given, if any. */
  readonly price: number | null;
  /** The limit that was given to a stop-limit order. */
  readonly plimit: number | null;
  /** A trailing stop's distance in price. */
  readonly trailamount: number | null;
  /** A trailing stop's distance as a fraction. */
  readonly trailpercent: number | null;
  /** The last instant at which it can fill, in epoch milliseconds. Null means until it is cancelled. */
  readonly valid: number | null;
  /** The trade that its fills belong to. */
  readonly tradeid: number;
  /** The order that must complete first. */
  readonly parent: Order | null;
  /** Whether it fills at most what is held. */
  readonly reduce_only: boolean;
  /** The user's own notes, shared by all snapshots. */
  readonly info: OrderInfo;
  /** Where it is in its life. */
  readonly status: OrderStatus;
  /** Why the broker refused, cancelled or made it. It is null where the strategy did. */
  readonly reason: string | null;
  /** What was asked for. */
  readonly created: OrderCreation;
  /** What has been filled. */
  readonly executed: OrderExecution;

  /** @internal */
  constructor(
    terms: OrderTerms,
    status: OrderStatus,
    created: OrderCreation,
    executed: OrderExecution,
    reason: string | null,
  ) {
    this.ref = terms.ref;
    this.data = terms.data;
    this.size = terms.size;
    this.exectype = terms.exectype;
    this.price = terms.price;
    this.plimit = terms.plimit;
    this.trailamount = terms.trailamount;
    this.trailpercent = terms.trailpercent;
    this.valid = terms.valid;
    this.tradeid = terms.tradeid;
    this.parent = terms.parent;
    this.reduce_only = terms.reduce_only;
    this.info = terms.info;
    this.status = status;
    this.reason = reason;
    this.created = created;
    this.executed = executed;
  }

  /** The order itself, since backtrader keeps `size`, `price` and the like under `p`. */
  get p(): this {
    return this;
  }

  /** The same as `p`. */
  get params(): this {
    return this;
  }

  /** The same as `plimit`. */
  get pricelimit(): number | null {
    return this.plimit;
  }

  /** Whether it buys. */
  isbuy(): boolean {
    return this.size > 0;
  }

  /** Whether it sells. */
  issell(): boolean {
    return this.size < 0;
  }

  /** Whether it can still fill. */
  alive(): boolean {
    return isAlive(this.status);
  }

  /** The same as `status`. */
  getstatusname(): OrderStatus {
    return this.status;
  }

  /** The same as `exectype`. */
  getordername(): ExecType {
    return this.exectype;
  }

  /** `Order.Buy` or `Order.Sell`. */
  get ordtype(): 'Buy' | 'Sell' {
    return this.size > 0 ? 'Buy' : 'Sell';
  }

  /** The same as `ordtype`. */
  ordtypename(): 'Buy' | 'Sell' {
    return this.ordtype;
  }

  /** Adds to `info`. */
  addinfo(info: Record<string, unknown>): this {
    Object.assign(this.info, info);
    return this;
  }

  /** Plain data for `JSON.stringify`, with the feed's name and the parent's number. */
  toJSON(): object {
    return { ...this, data: this.data.name, parent: this.parent?.ref ?? null };
  }
}
