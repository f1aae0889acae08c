import type { Fill } from './fill.js';
import { Order } from './order.js';
import { PackedFill } from './records/fill-rows.js';
import { OrderLog } from './records/order-log.js';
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
  private waiting: (Order | Trade)[] | undefined = undefined;
  private isRead = false;

  /** `findOrder` looks among every strategy's orders, since one may close another's trade. */
  constructor(keepTradeHistory: boolean, findOrder: (ref: number) => Order) {
    this.trades = new TradeBook(keepTradeHistory, (trade) => (this.waiting ??= []).push(trade), findOrder);
  }

  listOrders(): readonly Order[] {
    this.keepObjects();
    return this.orders.list();
  }

  listFills(): readonly Fill[] {
    const { fills } = this.trades;
    this.keepObjects();
    return fills.list(Infinity, (index) => {
      const fill = fills.at(index);
      return fill instanceof PackedFill ? fill.whole() : fill;
    });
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

  /** A reader must find the same object for an order in every list. */
  private keepObjects(): void {
    if (!this.isRead) this.orders.keepObjects(this.trades.fills.objects().map(({ order }) => order));
    this.isRead = true;
  }
}
