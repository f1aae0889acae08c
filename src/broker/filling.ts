import { type Money, money, ZERO } from '../money/money.js';
import { shifted } from '../money/steps.js';
import { recordShared } from './attribution.js';
import { closingUnits, fallsShort } from './buying-power.js';
import { heldAgainst, staysWithin } from './corrections/reduce-only.js';
import { fillable } from './corrections/volume.js';
import { cancelIdleExits } from './exits.js';
import type { Booking } from './ledger.js';
import { closeLeg, openLeg, rateAt } from './legs.js';
import type { Match } from './matcher.js';
import type { FeedPosition } from './position.js';
import { refuseForCash, refuseShort } from './refusals.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { warnOfFill } from './warnings.js';

/** Decides how much of an order fills at a price, and books it. */
export class Filling {
  constructor(private readonly state: BrokerState) {}

  /** Fills what the bar, the position and the account allow. A fill first closes, then opens. */
  fill(ticket: Ticket, match: Match): void {
    const { state } = this;
    const { settings, power, rules } = state;
    const { order, position, side } = ticket;
    let wanted = side * order.executed.remsize;
    if (ticket.exit) {
      const held = heldAgainst(ticket);
      if (wanted > held && staysWithin(ticket, rules)) wanted = held;
    }
    if (settings.filler) wanted = fillable(state, settings.filler, ticket, match, wanted);
    if (wanted === 0) return;

    const units = side * wanted;
    // What an exit takes beyond the position belongs to another trade, which holds the other side.
    const reduces =
      closingUnits(position.holding.units, units) === units ||
      (ticket.exit && wanted <= heldAgainst(ticket) && power.account?.type !== 'cash');
    if (reduces) this.book(ticket, match, units);
    else this.enter(ticket, match, units);
  }

  /** Fills `units` that end in a new or larger position. */
  private enter(ticket: Ticket, match: Match, units: number): void {
    const { state } = this;
    const { ledger, power } = state;
    const { position, order } = ticket;
    const { holding } = position;
    const closed =
      holding.units * units < 0
        ? closeLeg(ledger, ticket, match, holding.size.neg(), -holding.units)
        : undefined;
    const size = this.exactSize(ticket, units).minus(closed?.size ?? ZERO);
    const opening = closed ? size.toNumber() : units;
    if (power.account?.type === 'cash' && units < 0) {
      if (ticket.fit && this.cut(ticket, match, closed, 0)) return;
      if (this.outlasts(ticket, match, closed)) refuseShort(state, ticket);
      return;
    }
    const rate = rateAt(ticket, match);
    const available = power.available(match.at === 'inside' ? 'open' : match.at, position, match.price);
    const needed = power.needed(position, 0, opening, match.price, ticket, rate);
    if (!fallsShort(available, needed)) {
      const opened = openLeg(ledger, ticket, match, size, opening);
      return this.settle(ticket, match, closed, opened, units === order.executed.remsize);
    }
    if (
      ticket.fit &&
      this.cut(ticket, match, closed, power.covered(position, opening, match.price, available, ticket, rate))
    )
      return;
    if (this.outlasts(ticket, match, closed)) refuseForCash(state, ticket, needed, available);
  }

  /** Settles what an order has `closed`, and gives whether any of it is left. An exit ends once nothing is held. */
  private outlasts(ticket: Ticket, match: Match, closed: Booking | undefined): boolean {
    this.settle(ticket, match, closed, undefined, false);
    return !ticket.ended;
  }

  /** Ends an order with what it has `closed` and what is `covered`. It gives false if the order would come to nothing. */
  private cut(ticket: Ticket, match: Match, closed: Booking | undefined, covered: number): boolean {
    const { ledger, orders } = this.state;
    if (covered === 0 && !closed) {
      if (ticket.order.executed.size === 0) return false;
      orders.cancel(ticket, 'The account covered no more');
      return true;
    }
    const size = money(covered);
    ticket.cutTo(size.plus(closed?.size ?? ZERO).toNumber());
    this.settle(
      ticket,
      match,
      closed,
      covered === 0 ? undefined : openLeg(ledger, ticket, match, size, covered),
      true,
    );
    return true;
  }

  /** Books `units` of an order, whatever the bar and the account allow. */
  book(ticket: Ticket, match: Match, units = ticket.order.executed.remsize): void {
    const { ledger } = this.state;
    const { holding } = ticket.position;
    const size = this.exactSize(ticket, units);
    const closing = holding.closingPart(size, units);
    const onlyCloses = closing !== ZERO && Math.abs(units) <= Math.abs(holding.units);
    const closed =
      closing === ZERO
        ? undefined
        : closeLeg(ledger, ticket, match, closing, onlyCloses ? units : -holding.units);
    const opening = onlyCloses ? undefined : size.minus(closing);
    const opened = opening && openLeg(ledger, ticket, match, opening, opening.toNumber());
    this.settle(ticket, match, closed, opened, units === ticket.order.executed.remsize);
  }

  /** Has the broker itself trade `size` for one of a strategy's trades, at a price before the spread. */
  impose(
    owner: Ticket['owner'],
    position: FeedPosition,
    size: number,
    tradeid: number,
    price: Imposed,
  ): void {
    const { state } = this;
    const { reason, at, bar } = price;
    const ticket = state.newTicket(owner, position, size, { tradeid, info: { reason } });
    ticket.cause = reason;
    state.orders.addAccepted(ticket);
    const spread = position.halfSpread?.(at === 'close' || at === 'before' ? bar : bar - 1) ?? 0;
    this.book(ticket, { price: shifted(price.price, ticket.side * spread), at, bar, spread, slippage: 0 });
  }

  /** Closes every trade in a position. */
  closeOut(position: FeedPosition, price: Imposed): void {
    for (const owner of this.state.owners) {
      for (const { tradeid, holding } of owner.trades.holdingsIn(position))
        if (holding.units !== 0) this.impose(owner, position, -holding.units, tradeid, price);
    }
  }

  private exactSize(ticket: Ticket, units: number): Money {
    return units === ticket.order.executed.remsize ? ticket.remaining : money(units);
  }

  /** Tells the order, its trades and its groups of what was booked. */
  private settle(
    ticket: Ticket,
    match: Match,
    closed: Booking | undefined,
    opened: Booking | undefined,
    complete: boolean,
  ): void {
    const legs = closed && opened ? [closed, opened] : closed ? [closed] : opened && [opened];
    if (!legs) return;
    const { state } = this;
    const { owner, position, venue, order } = ticket;
    warnOfFill(state, ticket, match, opened !== undefined);
    if (state.settings.filler)
      for (let i = 0; i < legs.length; i++) venue.filledSize += Math.abs(legs[i].units);
    ticket.addFill(legs, venue.tape.bars.time[match.bar], complete);
    if (state.owners.length > 1) recordShared(state, ticket, legs, closed);
    else owner.trades.record(position, order, legs, state.timeline.step);
    state.orders.filled(ticket);
    if (ticket.cause === null) cancelIdleExits(state, position, ticket.side);
  }
}

/** The price and the cause of a fill that no strategy asked for. */
export interface Imposed extends Pick<Match, 'price' | 'at' | 'bar'> {
  readonly reason: string;
}
