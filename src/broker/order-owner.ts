import { OrderLog } from './order-log.js';
import { Order } from './order.js';
import { TradeBook } from './trade-book.js';
import type { Trade } from './trade.js';

/** One strategy, as the broker sees it: its orders and trades, and what it has yet to hear of them. */
export class OrderOwner {
  readonly orders = new OrderLog();
  readonly trades: TradeBook;
  /** Snapshots are taken only if someone listens. */
  wantsOrders = true;
  /** The past orders that the strategy itself does not hear of. */
  readonly unnotified = new Set<number>();
  /** The events that wait to be notified, in the order in which they happened. */
  private waiting: (Order | Trade)[] | undefined;

  constructor(keepTradeHistory: boolean) {
    this.trades = new TradeBook(keepTradeHistory, (trade) => (this.waiting ??= []).push(trade));
  }

  announce(order: Order): void {
    if (this.wantsOrders)
      (this.waiting ??= []).push(new Order(order, order.status, order.created, order.executed, order.reason));
  }

  /** The events since the last call, if any. */
  collect(): (Order | Trade)[] | undefined {
    const events = this.waiting;
    if (events) this.waiting = undefined;
    return events;
  }
}
