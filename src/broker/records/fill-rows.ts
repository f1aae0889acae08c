import type { DataFeed } from '../../feeds/data-feed.js';
import type { Fill } from '../fill.js';
import type { Order } from '../order.js';
import { Choices } from './cells.js';
import type { RowFormat } from './packed-list.js';
import type { Rows } from './rows.js';

const WHOLES = ['order', 'data', 'step', 'bar', 'trade'] as const;
const REALS = ['size', 'price', 'notional', 'comm'] as const;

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
    { wholes, reals, w, r }: Rows,
    findOrder: (ref: number) => Order,
  ) {
    this.#ref = wholes[w];
    this.step = wholes[w + 2];
    this.bar = wholes[w + 3];
    this.trade = wholes[w + 4];
    this.size = reals[r];
    this.price = reals[r + 1];
    this.notional = reals[r + 2];
    this.comm = reals[r + 3];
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
  readonly wholes = WHOLES;
  readonly reals = REALS;
  private readonly feeds = new Choices<DataFeed>();

  constructor(private readonly findOrder: (ref: number) => Order) {}

  write(fill: Fill, { wholes, reals, w, r }: Rows): boolean {
    wholes[w] = fill.order.ref;
    wholes[w + 1] = this.feeds.placeOf(fill.data);
    wholes[w + 2] = fill.step;
    wholes[w + 3] = fill.bar;
    wholes[w + 4] = fill.trade;
    reals[r] = fill.size;
    reals[r + 1] = fill.price;
    reals[r + 2] = fill.notional;
    reals[r + 3] = fill.comm;
    return true;
  }

  read(row: Rows): Fill {
    return new PackedFill(this.feeds.at(row.wholes[row.w + 1]), row, this.findOrder);
  }
}
