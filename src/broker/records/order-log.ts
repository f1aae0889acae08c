import { firstAtLeast } from '../../base/search.js';
import type { Order, OrderInfo } from '../order.js';
import { OrderRows, type OrderSource } from './order-rows.js';
import { PackedList } from './packed-list.js';

/** A strategy that requotes makes millions of orders, so past this many even a reader gets the unfilled ones anew. */
const MOST_LISTED_WHOLE = 100_000;

/** One strategy's orders, oldest first. */
export class OrderLog implements OrderSource {
  private readonly orders = new PackedList<Order>(new OrderRows(this));
  /** A user may add to an order's `info` at any time, so all are kept. */
  private readonly infos: OrderInfo[] = [];
  /** The first `ref` and index of each stretch of orders that no other strategy's came between. */
  private readonly firstRefs: number[] = [];
  private readonly firstIndexes: number[] = [];
  private nextRef = 0;
  private keepsFilled = false;

  get length(): number {
    return this.infos.length;
  }

  /** Whether any order has had a fill. */
  get anyFilled(): boolean {
    for (let index = 0; index < this.length; index++) if (isFilled(this.orders.at(index))) return true;
    return false;
  }

  /** Gives the order's index. */
  add(order: Order): number {
    const index = this.infos.push(order.info) - 1;
    if (order.ref !== this.nextRef) {
      this.firstRefs.push(order.ref);
      this.firstIndexes.push(index);
    }
    this.nextRef = order.ref + 1;
    this.orders.push(order);
    this.orders.pack();
    return index;
  }

  /** For an order that has just ended. */
  ended(index: number, order: Order): void {
    this.orders.settle(index, order);
  }

  /** The current state of the order with a number. One that was filled is the same object every time. */
  find(ref: number): Order | undefined {
    const index = this.indexOf(ref);
    return index < 0 ? undefined : this.at(index);
  }

  /** For a reader, who may compare orders. Filled ones stay objects from now on, and so do those that are `held`. */
  keepObjects(held: readonly Order[]): void {
    this.keepsFilled = true;
    for (const order of [...held, ...this.orders.objects()]) {
      for (let each: Order | null = order; each; each = each.parent)
        if (this.indexOf(each.ref) >= 0) this.orders.keep(this.indexOf(each.ref), each);
    }
  }

  list(): readonly Order[] {
    return this.orders.list(MOST_LISTED_WHOLE, (index) => this.at(index));
  }

  keeps(order: Order): boolean {
    return order.alive() || (this.keepsFilled && isFilled(order));
  }

  infoAt(index: number): OrderInfo {
    return this.infos[index];
  }

  private indexOf(ref: number): number {
    const { firstRefs, firstIndexes } = this;
    const stretch = firstAtLeast(firstRefs, ref + 1) - 1;
    if (stretch < 0) return -1;
    const index = firstIndexes[stretch] + ref - firstRefs[stretch];
    return index < (firstIndexes.at(stretch + 1) ?? this.length) ? index : -1;
  }

  private at(index: number): Order {
    const order = this.orders.at(index);
    if (isFilled(order)) this.orders.keep(index, order);
    return order;
  }
}

function isFilled({ executed }: Order): boolean {
  return executed.dt !== null;
}
