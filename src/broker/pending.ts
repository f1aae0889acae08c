import { hasRunOut } from './corrections/day-order.js';
import type { OrderOwner } from './order-owner.js';
import type { ExecType } from './order.js';
import type { Simulator } from './simulator.js';

/** An order that waits for the next bar. */
export interface PendingOrder {
  /** The feed's name. */
  readonly feed: string;
  readonly side: 'buy' | 'sell';
  /** What is left to fill, above 0. */
  readonly size: number;
  readonly exectype: ExecType;
  /** Its limit or stop, or null for an order at the market. */
  readonly price: number | null;
}

export function pendingOrdersOf({ state, rebalances }: Simulator, owner: OrderOwner): PendingOrder[] {
  const row = (feed: string, size: number, exectype: ExecType, price: number | null): PendingOrder => ({
    feed,
    side: size > 0 ? 'buy' : 'sell',
    size: Math.abs(size),
    exectype,
    price: exectype === 'Market' || exectype === 'Close' ? null : price,
  });
  const orders = state.orders
    .tickets()
    .filter((ticket) => ticket.owner === owner && ticket.order.status !== 'Created' && !ticket.orphaned)
    .filter((ticket) => !hasRunOut(ticket, ticket.venue.tape.time + 1, state.rules));
  const estimates = rebalances.find((rebalance) => rebalance.owner === owner)?.estimate() ?? [];
  return [
    ...estimates.map(({ position, size }) => row(position.data.name, size, 'Market', null)),
    ...orders.map(({ order }) =>
      row(order.data.name, order.executed.remsize, order.exectype, order.created.price),
    ),
  ];
}
