import type { DataFeed } from '../../feeds/data-feed.js';
import type { Fill } from '../fill.js';
import type { Order } from '../order.js';
import { Choices } from './cells.js';
import type { RowFormat } from './packed-list.js';

/** A fill that was a row. Most readers want only its numbers, so its order is found when it is asked for. */
export class PackedFill implements Fill {
  readonly step: number;
  readonly bar: number;
  readonly trade: number;
  readonly size: number;
  readonly price: number;
  readonly notional: number;
  readonly comm: number;
  readonly #ref: number;
  readonly #findOrder: (ref: number) => Order;

  constructor(
    readonly data: DataFeed,
    cells: Float64Array,
    findOrder: (ref: number) => Order,
  ) {
    this.step = cells[1];
    this.bar = cells[2];
    this.#ref = cells[3];
    this.trade = cells[4];
    this.size = cells[5];
    this.price = cells[6];
    this.notional = cells[7];
    this.comm = cells[8];
    this.#findOrder = findOrder;
  }

  get order(): Order {
    return this.#findOrder(this.#ref);
  }

  /** The fill as it was first made. */
  whole(): Fill {
    const { step, data, bar, order, trade, size, price, notional, comm } = this;
    return { step, data, bar, order, trade, size, price, notional, comm };
  }
}

export class FillRows implements RowFormat<Fill> {
  readonly width = 9;
  private readonly feeds = new Choices();

  constructor(private readonly findOrder: (ref: number) => Order) {}

  write(fill: Fill, cells: Float64Array, at: number): boolean {
    cells[at] = this.feeds.placeOf(fill.data);
    cells[at + 1] = fill.step;
    cells[at + 2] = fill.bar;
    cells[at + 3] = fill.order.ref;
    cells[at + 4] = fill.trade;
    cells[at + 5] = fill.size;
    cells[at + 6] = fill.price;
    cells[at + 7] = fill.notional;
    cells[at + 8] = fill.comm;
    return !fill.beforeDividends;
  }

  read(cells: Float64Array): Fill {
    return new PackedFill(this.feeds.at(cells[0]), cells, this.findOrder);
  }
}
