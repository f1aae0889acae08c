import type { DateTime } from 'luxon';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Order } from './order.js';

/** Where a trade is in its life. */
export type TradeStatus = 'Created' | 'Open' | 'Closed';

/** One change to a trade: the fill, and the trade just after it. */
export interface TradeHistoryEntry {
  readonly event: {
    readonly order: Order;
    readonly size: number;
    readonly price: number;
    readonly commission: number;
  };
  readonly status: Pick<Trade, 'status' | 'barlen' | 'size' | 'price' | 'value' | 'pnl' | 'pnlcomm'> & {
    readonly dt: number;
  };
}

/** @internal */
export const NO_HISTORY: readonly TradeHistoryEntry[] = Object.freeze([]);

/** @internal */
export type TradeFields = Pick<
  Trade,
  | 'ref'
  | 'data'
  | 'tradeid'
  | 'long'
  | 'size'
  | 'price'
  | 'value'
  | 'commission'
  | 'pnl'
  | 'pnlcomm'
  | 'justopened'
  | 'baropen'
  | 'barlen'
  | 'dtopen'
  | 'dtclose'
  | 'history'
>;

/** A snapshot of a trade, which runs from flat to flat on one feed and `tradeid`. */
export class Trade {
  static readonly Created: TradeStatus = 'Created';
  static readonly Open: TradeStatus = 'Open';
  static readonly Closed: TradeStatus = 'Closed';
  /** The name of each status, as in `trade.status_names[trade.status]`. */
  static readonly status_names: Readonly<Record<TradeStatus, TradeStatus>> = {
    Created: 'Created',
    Open: 'Open',
    Closed: 'Closed',
  };
  declare readonly status_names: typeof Trade.status_names;
  declare readonly Created: TradeStatus;
  declare readonly Open: TradeStatus;
  declare readonly Closed: TradeStatus;

  static {
    Object.assign(Trade.prototype, Trade);
  }

  /** The trade's number, from 1 for each strategy and run. */
  readonly ref: number;
  /** The feed that it trades. */
  readonly data: DataFeed;
  /** The `tradeid` of its orders. */
  readonly tradeid: number;
  /** Whether it opened with a buy. */
  readonly long: boolean;
  /** `Open` or `Closed`. */
  readonly status: TradeStatus;
  /** Whether it still holds something. */
  readonly isopen: boolean;
  /** Whether it has ended. */
  readonly isclosed: boolean;
  /** Whether this snapshot announces its opening. */
  readonly justopened: boolean;
  /** What it holds: negative when short, and 0 once closed. */
  readonly size: number;
  /** The average entry price. */
  readonly price: number;
  /** What it holds at that price. For futures, the margin. */
  readonly value: number;
  /** Fees and interest so far. */
  readonly commission: number;
  /** Realised profit before commission. */
  readonly pnl: number;
  /** Realised profit after commission. */
  readonly pnlcomm: number;
  /** The feed's length when it opened. */
  readonly baropen: number;
  /** The feed's length when it closed, or null while it is open. */
  readonly barclose: number | null;
  /** The feed's bars since it opened. */
  readonly barlen: number;
  /** When it opened, in epoch milliseconds. */
  readonly dtopen: number;
  /** When it closed, in epoch milliseconds, or null while it is open. */
  readonly dtclose: number | null;
  /** Each change so far. It is kept only with Cerebro's `tradehistory` option. */
  readonly history: readonly TradeHistoryEntry[];

  /** @internal */
  constructor(fields: TradeFields) {
    this.ref = fields.ref;
    this.data = fields.data;
    this.tradeid = fields.tradeid;
    this.long = fields.long;
    this.isclosed = fields.size === 0;
    this.isopen = !this.isclosed;
    this.status = this.isclosed ? 'Closed' : 'Open';
    this.justopened = fields.justopened;
    this.size = fields.size;
    this.price = fields.price;
    this.value = fields.value;
    this.commission = fields.commission;
    this.pnl = fields.pnl;
    this.pnlcomm = fields.pnlcomm;
    this.baropen = fields.baropen;
    this.barclose = this.isclosed ? fields.baropen + fields.barlen : null;
    this.barlen = fields.barlen;
    this.dtopen = fields.dtopen;
    this.dtclose = fields.dtclose;
    this.history = fields.history;
  }

  /** The feed's name. */
  getdataname(): string {
    return this.data.name;
  }

  /** When it opened, in the feed's zone. */
  open_datetime(): DateTime {
    return this.data.datetime.zone.dateTime(this.dtopen);
  }

  /** When it closed, in the feed's zone, or null while it is open. */
  close_datetime(): DateTime | null {
    return this.dtclose === null ? null : this.data.datetime.zone.dateTime(this.dtclose);
  }

  /** Plain data for `JSON.stringify`, with the feed's name. */
  toJSON(): object {
    return { ...this, data: this.data.name };
  }
}
