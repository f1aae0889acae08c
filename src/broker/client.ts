import { Order } from './order.js';
import { TradeBook } from './trade-book.js';
import type { Trade } from './trade.js';

/** Events waiting to be notified. */
export interface Events {
  readonly orders: Order[];
  readonly trades: Trade[];
}

/** One strategy, as the broker sees it. */
export class Client {
  readonly orders: Order[] = [];
  readonly trades: TradeBook;
  /** Snapshots are taken only if someone listens. */
  wantsOrders = true;
  private waiting: Events | undefined;

  constructor(keepTradeHistory: boolean) {
    this.trades = new TradeBook(keepTradeHistory, (trade) => this.events().trades.push(trade));
  }

  announce(order: Order): void {
    if (this.wantsOrders)
      this.events().orders.push(new Order(order, order.status, order.created, order.executed));
  }

  /** The events since the last call, if any. */
  collect(): Events | undefined {
    const events = this.waiting;
    if (events) this.waiting = undefined;
    return events;
  }

  private events(): Events {
    return (this.waiting ??= { orders: [], trades: [] });
  }
}
