// The words in which notices speak of orders.
import type { Ticket } from './ticket.js';

/** `An order to buy 10 of "aapl" on 2020-01-31`. */
export function anOrder({ order, venue }: Ticket): string {
  return `An order to ${order.isbuy() ? 'buy' : 'sell'} ${Math.abs(order.size)} of ${venue.whereAndWhen}`;
}
