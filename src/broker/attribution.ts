// With several strategies on one feed, decides whose trades a fill belongs to.
import { type Money, ZERO } from '../money/money.js';
import { divide, type Leg } from './holding.js';
import type { OrderOwner } from './order-owner.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';

/**
 * Each strategy's trades follow its own fills. But an order that is aimed at the shared position, or that ends it,
 * closes the trades of those who opened it. `closed` is the leg that reduced the position.
 */
export function recordShared(
  state: BrokerState,
  ticket: Ticket,
  legs: readonly Leg[],
  closed: Leg | undefined,
): void {
  const { owner, position, order, side } = ticket;
  const { step } = state.timeline;
  const flat = position.holding.units === 0;
  const against = (each: OrderOwner): ReturnType<OrderOwner['trades']['holdingsIn']> =>
    each.trades.holdingsIn(position).filter(({ holding }) => holding.units * side < 0);
  const own = [...legs];
  if (closed && (ticket.aimsAtPosition || flat)) {
    let foreign = against(owner).reduce((left: Money, { holding }) => left.plus(holding.size), closed.size);
    for (const other of state.owners.filter((each) => each !== owner)) {
      for (const { tradeid, holding } of against(other)) {
        if (foreign.toNumber() * side <= 0) break;
        const size = holding.closingPart(foreign, foreign.toNumber());
        const [part, rest] = divide(own[0], size);
        other.trades.record(position, order, [part], step, tradeid);
        own[0] = rest;
        foreign = foreign.minus(size);
      }
    }
  }
  owner.trades.record(
    position,
    order,
    own.filter((leg) => leg.units !== 0),
    step,
  );
  if (flat) offsetRest(state, ticket, closed!);
}

/** With nothing held, one strategy's long and another's short would stay open for ever. */
function offsetRest(
  { owners, timeline }: BrokerState,
  { position, order }: Ticket,
  { price, rate }: Leg,
): void {
  const netOf = (owner: OrderOwner): Money =>
    owner.trades.holdingsIn(position).reduce((net, { holding }) => net.plus(holding.size), ZERO);
  // Hedged trades of one strategy's own are meant.
  const unbalanced = owners.filter((owner) => netOf(owner).toNumber() !== 0);
  const aimed = unbalanced.every((owner) =>
    owner.trades.holdingsIn(position).every(({ tradeid }) => tradeid === 0),
  );
  if (!aimed) return;
  for (const owner of unbalanced) {
    const size = netOf(owner).neg();
    const leg = position.instrument.leg(size, size.toNumber(), price, false, rate, true);
    owner.trades.record(position, order, [leg], timeline.step, 0);
  }
}
