// Trailing stops, with the correction `negative-price`.
import type { Rules } from '../../base/rules.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';

export function stopBehind(ticket: Ticket, price: number, rules: Rules): number {
  const { trailamount, trailpercent } = ticket.order;
  if (trailamount !== null) return price + ticket.side * trailamount;
  const unsigned =
    price < 0 &&
    rules.corrects('negative-price', () => `${anOrder(ticket)} trails a price under 0 by a percentage.`);
  return price + ticket.side * (unsigned ? -price : price) * trailpercent!;
}

/** Lets the stop follow the current bar, only ever tightening. */
export function trail(ticket: Ticket, rules: Rules): void {
  const { tape } = ticket.venue;
  // Part of a bar that began before the order is none of its business.
  const followsExtreme = ticket.fromExtreme && tape.startsFrom(ticket.origin.time);
  const price = followsExtreme ? tape.bars.columns[ticket.side > 0 ? 'low' : 'high'][tape.index] : tape.close;
  const stop = stopBehind(ticket, price, rules);
  if (ticket.side * (stop - ticket.order.created.price) < 0) ticket.moveStop(stop);
}
