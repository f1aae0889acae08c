// Of orders that cancel each other, one that the open already fills came first, wherever it stands in the queue.
import type { Match } from '../matcher.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { warnOfAmbiguity } from '../warnings.js';
import { anOrder } from '../wording.js';
import { hasRunOut } from './day-order.js';

/** The way in which the price must move to reach an order: 1 is up. */
export function directionOf({ order, side }: Ticket): number {
  return order.exectype === 'Limit' ? -side : side;
}

export function kindOf({ order }: Ticket): string {
  return order.exectype === 'Limit' ? 'limit' : 'stop';
}

/** A stop-limit order that the open triggers may still find it beyond its limit. */
function withinLimit({ matcher }: BrokerState, ticket: Ticket): boolean {
  const { pricelimit } = ticket.order.created;
  matcher.look(ticket, ticket.venue.tape.index, false);
  return pricelimit === null || ticket.side * matcher.bar.open <= ticket.side * pricelimit;
}

/** The partner that goes before an order which is about to fill, if there is one. */
export function partnerFirst(state: BrokerState, ticket: Ticket, match: Match): Ticket | undefined {
  if (match.at === 'open' || match.at === 'before') return undefined;
  let rival: Ticket | undefined;
  const siblings = (ticket.order.parent && ticket.bracket) || [];
  const partners = ticket.oco ? [...ticket.oco, ...siblings] : siblings;
  for (let i = 0; i < partners.length; i++) {
    const other = partners[i];
    if (
      other === ticket ||
      other.ended ||
      !other.active ||
      other.sequence === 0 ||
      other.order.exectype === 'Close' ||
      hasRunOut(other, other.venue.tape.time, state.rules)
    )
      continue;
    const reach = state.offers.canMeet(other) && state.matcher.reaches(other, other.venue.tape);
    if (reach === 'open' && other.sequence > ticket.sequence && withinLimit(state, other)) {
      const situation = (): string =>
        `${anOrder(ticket)} stood before a partner that the open had filled already.`;
      return state.rules.corrects('open-first', situation) ? other : undefined;
    }
    if (reach && match.at === 'inside' && directionOf(other) !== directionOf(ticket)) rival = other;
  }
  if (rival)
    warnOfAmbiguity(
      state,
      ticket,
      'which of two orders that cancel each other came first',
      `it was the ${kindOf(ticket)} at ${ticket.order.created.price}`,
    );
  return undefined;
}
