import { firstAtLeast } from '../../base/search.js';
import { Order, type OrderInfo } from '../order.js';
import { Choices, nullable } from './cells.js';
import { PackedList, type RowFormat } from './packed-list.js';

/** A strategy that requotes makes millions of orders, so past this many even a reader gets the unfilled ones anew. */
const MOST_LISTED_WHOLE = 100_000;

/** One strategy's orders, oldest first. */
export class OrderLog implements RowFormat<Order> {
  readonly width = 26;
  private readonly orders = new PackedList<Order>(this);
  private readonly refs: number[] = [];
  /** A user may add to an order's `info` at any time, so all are kept. */
  private readonly infos: OrderInfo[] = [];
  private readonly choices = new Choices();
  private keepsFilled = false;

  get length(): number {
    return this.refs.length;
  }

  /** Whether any order has had a fill. */
  get anyFilled(): boolean {
    for (let index = 0; index < this.length; index++) if (isFilled(this.orders.at(index))) return true;
    return false;
  }

  add(order: Order): void {
    this.orders.push(order);
    this.refs.push(order.ref);
    this.infos.push(order.info);
    this.orders.pack();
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

  write(order: Order, cells: Float64Array, at: number): boolean {
    if (order.alive() || (this.keepsFilled && isFilled(order))) return false;
    const { created, executed } = order;
    const { choices } = this;
    cells[at] = choices.placeOf(order.data);
    cells[at + 1] = order.size;
    cells[at + 2] = choices.placeOf(order.exectype);
    cells[at + 3] = order.price ?? NaN;
    cells[at + 4] = order.plimit ?? NaN;
    cells[at + 5] = order.trailamount ?? NaN;
    cells[at + 6] = order.trailpercent ?? NaN;
    cells[at + 7] = order.valid ?? NaN;
    cells[at + 8] = order.tradeid;
    cells[at + 9] = order.parent?.ref ?? 0;
    cells[at + 10] = Number(order.reduce_only);
    cells[at + 11] = choices.placeOf(order.status);
    cells[at + 12] = choices.placeOf(order.reason);
    cells[at + 13] = created.dt;
    cells[at + 14] = created.size;
    cells[at + 15] = created.price;
    cells[at + 16] = created.pricelimit ?? NaN;
    cells[at + 17] = executed.dt ?? NaN;
    cells[at + 18] = executed.size;
    cells[at + 19] = executed.remsize;
    cells[at + 20] = executed.price;
    cells[at + 21] = executed.value;
    cells[at + 22] = executed.comm;
    cells[at + 23] = executed.pnl;
    cells[at + 24] = executed.psize;
    cells[at + 25] = executed.pprice;
    return true;
  }

  read(cells: Float64Array, index: number): Order {
    const { choices } = this;
    // Finding the parent reuses the cells.
    const row = Array.from(cells.subarray(0, this.width));
    const [size, remsize, price, value, comm, pnl, psize, pprice] = row.slice(18);
    return new Order(
      {
        ref: this.refs[index],
        data: choices.at(row[0]),
        size: row[1],
        exectype: choices.at(row[2]),
        price: nullable(row[3]),
        plimit: nullable(row[4]),
        trailamount: nullable(row[5]),
        trailpercent: nullable(row[6]),
        valid: nullable(row[7]),
        tradeid: row[8],
        parent: this.find(row[9]) ?? null,
        reduce_only: row[10] === 1,
        info: this.infos[index],
      },
      choices.at(row[11]),
      { dt: row[13], size: row[14], price: row[15], pricelimit: nullable(row[16]) },
      { dt: nullable(row[17]), size, remsize, price, value, comm, pnl, psize, pprice },
      choices.at(row[12]),
    );
  }

  private indexOf(ref: number): number {
    const index = firstAtLeast(this.refs, ref);
    return this.refs[index] === ref ? index : -1;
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
