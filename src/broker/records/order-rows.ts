import type { DataFeed } from '../../feeds/data-feed.js';
import { ALL_EXEC_TYPES, notExecuted } from '../order-parts.js';
import { STATUSES } from '../order-status.js';
import { Order, type OrderExecution, type OrderInfo } from '../order.js';
import { Choices, nullable } from './cells.js';
import type { RowFormat } from './packed-list.js';
import { Rows } from './rows.js';

/** What a row cannot hold. */
export interface OrderSource {
  /** Whether an order must stay an object. */
  keeps(order: Order): boolean;
  find(ref: number): Order | undefined;
  infoAt(index: number): OrderInfo;
}

const WHOLES = ['ref', 'data', 'parent', 'reason', 'type, status and reduce_only', 'rare terms', 'execution'];
const REALS = ['size', 'price', 'created.dt', 'created.price', 'valid'];

/** Ended orders as rows. What most orders lack, and what a fill adds, lie in rows of their own. */
export class OrderRows implements RowFormat<Order> {
  readonly wholes = WHOLES;
  readonly reals = REALS;
  private readonly feeds = new Choices<DataFeed>();
  private readonly reasons = new Choices<string | null>();
  private readonly rareTerms = new Rows(0, 7);
  private readonly executions = new Rows(0, 9);

  constructor(private readonly source: OrderSource) {}

  write(order: Order, { wholes, reals, w, r }: Rows): boolean {
    if (this.source.keeps(order)) return false;
    const { created, executed } = order;
    wholes[w] = order.ref;
    wholes[w + 1] = this.feeds.placeOf(order.data);
    wholes[w + 2] = order.parent === null ? 0 : order.parent.ref;
    wholes[w + 3] = this.reasons.placeOf(order.reason);
    wholes[w + 4] =
      (ALL_EXEC_TYPES.indexOf(order.exectype) << 8) |
      (STATUSES.indexOf(order.status) << 1) |
      (order.reduce_only ? 1 : 0);
    wholes[w + 5] = hasRareTerms(order) ? this.writeRareTerms(order) : -1;
    wholes[w + 6] = executed.dt === null ? -1 : this.writeExecution(executed);
    reals[r] = order.size;
    reals[r + 1] = order.price ?? NaN;
    reals[r + 2] = created.dt;
    reals[r + 3] = created.price;
    reals[r + 4] = order.valid ?? NaN;
    return true;
  }

  read({ wholes, reals, w, r }: Rows, index: number): Order {
    const size = reals[r];
    const [plimit, trailamount, trailpercent, pricelimit, tradeid, createdSize, remsize] =
      wholes[w + 5] < 0 ? [NaN, NaN, NaN, NaN, 0, size, size] : this.readRareTerms(wholes[w + 5]);
    return new Order(
      {
        ref: wholes[w],
        data: this.feeds.at(wholes[w + 1]),
        size,
        exectype: ALL_EXEC_TYPES[wholes[w + 4] >> 8],
        price: nullable(reals[r + 1]),
        plimit: nullable(plimit),
        trailamount: nullable(trailamount),
        trailpercent: nullable(trailpercent),
        valid: nullable(reals[r + 4]),
        tradeid,
        parent: this.source.find(wholes[w + 2]) ?? null,
        reduce_only: (wholes[w + 4] & 1) === 1,
        info: this.source.infoAt(index),
      },
      STATUSES[(wholes[w + 4] & 0xff) >> 1],
      { dt: reals[r + 2], size: createdSize, price: reals[r + 3], pricelimit: nullable(pricelimit) },
      wholes[w + 6] < 0 ? notExecuted(remsize) : this.readExecution(wholes[w + 6]),
      this.reasons.at(wholes[w + 3]),
    );
  }

  private writeRareTerms(order: Order): number {
    const index = this.rareTerms.add();
    const { reals, r } = this.rareTerms;
    reals[r] = order.plimit ?? NaN;
    reals[r + 1] = order.trailamount ?? NaN;
    reals[r + 2] = order.trailpercent ?? NaN;
    reals[r + 3] = order.created.pricelimit ?? NaN;
    reals[r + 4] = order.tradeid;
    reals[r + 5] = order.created.size;
    reals[r + 6] = order.executed.remsize;
    return index;
  }

  private readRareTerms(index: number): number[] {
    const { reals, r } = this.rareTerms.seek(index);
    return Array.from(reals.subarray(r, r + 7));
  }

  private writeExecution(executed: OrderExecution): number {
    const index = this.executions.add();
    const { reals, r } = this.executions;
    reals[r] = executed.dt!;
    reals[r + 1] = executed.size;
    reals[r + 2] = executed.remsize;
    reals[r + 3] = executed.price;
    reals[r + 4] = executed.value;
    reals[r + 5] = executed.comm;
    reals[r + 6] = executed.pnl;
    reals[r + 7] = executed.psize;
    reals[r + 8] = executed.pprice;
    return index;
  }

  private readExecution(index: number): OrderExecution {
    const { reals, r } = this.executions.seek(index);
    const [dt, size, remsize, price, value, comm, pnl, psize, pprice] = reals.subarray(r, r + 9);
    return { dt, size, remsize, price, value, comm, pnl, psize, pprice };
  }
}

function hasRareTerms(order: Order): boolean {
  const { size, created, executed } = order;
  return (
    (order.plimit ?? order.trailamount ?? order.trailpercent ?? created.pricelimit) !== null ||
    order.tradeid !== 0 ||
    created.size !== size ||
    (executed.dt === null && executed.remsize !== size)
  );
}
