import { type Money, money, ZERO } from '../money/money.js';
import { recordShared } from './attribution.js';
import { closingUnits, fallsShort } from './buying-power.js';
import { heldAgainst, staysWithin } from './corrections/reduce-only.js';
import { fillable } from './corrections/volume.js';
import { cancelIdleExits } from './exits.js';
import type { Leg } from './holding.js';
import type { Booking } from './ledger.js';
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
    const closing = closingUnits(position.holding.units, units);
    // What an exit takes beyond the position belongs to another trade, which holds the other side.
    if (closing === units || (ticket.exit && wanted <= heldAgainst(ticket)))
      return this.book(ticket, match, units);

    const closed =
      closing === 0 ? undefined : this.close(ticket, match, position.holding.size.neg(), closing);
    const size = this.exactSize(ticket, units).minus(closed?.size ?? ZERO);
    const opening = closed ? size.toNumber() : units;
    if (power.account?.type === 'cash' && side < 0) {
      this.settle(ticket, match, closed, undefined, false);
      return refuseShort(state, ticket);
    }
    const available = power.available(match.at === 'close' ? 'close' : 'open', position, match.price);
    const needed = power.needed(position, 0, opening, match.price, ticket.isMaker);
    if (!fallsShort(available, needed)) {
      const opened = this.open(ticket, match, size, opening);
      return this.settle(ticket, match, closed, opened, units === order.executed.remsize);
    }

    const covered = ticket.fit ? power.covered(position, opening, match.price, ticket.isMaker, available) : 0;
    const complete = ticket.fit && (covered !== 0 || closed !== undefined || order.executed.size !== 0);
    if (complete)
      ticket.cutTo(
        money(covered)
          .plus(closed?.size ?? ZERO)
          .toNumber(),
      );
    const opened = covered === 0 ? undefined : this.open(ticket, match, money(covered), covered);
    if (closed || opened) this.settle(ticket, match, closed, opened, complete);
    else if (complete) return state.orders.cancel(ticket, 'The account covered no more');
    if (!complete) refuseForCash(state, ticket, needed, available);
  }

  /** Books `units` of an order, whatever the bar and the account allow. */
  book(ticket: Ticket, match: Match, units = ticket.order.executed.remsize): void {
    const { holding } = ticket.position;
    const size = this.exactSize(ticket, units);
    const closing = holding.closingPart(size, units);
    const onlyCloses = closing !== ZERO && Math.abs(units) <= Math.abs(holding.units);
    const closed =
      closing === ZERO ? undefined : this.close(ticket, match, closing, onlyCloses ? units : -holding.units);
    const opening = onlyCloses ? undefined : size.minus(closing);
    const opened = opening && this.open(ticket, match, opening, opening.toNumber());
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
    this.book(ticket, { price: price.price + ticket.side * spread, at, bar, spread, slippage: 0 });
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

  private close(ticket: Ticket, match: Match, size: Money, units: number): Booking {
    return this.state.ledger.close(ticket.position, this.legOf(ticket, match, size, units));
  }

  private open(ticket: Ticket, match: Match, size: Money, units: number): Booking {
    const { position } = ticket;
    if (position.holding.units === 0 && match.at !== 'open' && match.at !== 'before') {
      position.enteredOn = position.tape.index;
      position.enteredAt = match.at === 'close' ? NaN : match.price;
    }
    return this.state.ledger.extend(position, this.legOf(ticket, match, size, units));
  }

  private legOf(ticket: Ticket, match: Match, size: Money, units: number): Leg {
    const { position, venue, side } = ticket;
    const { instrument, fx } = position;
    const { price, spread, slippage, at } = match;
    const atClose = at === 'close' || at === 'before';
    const rate = !fx
      ? 1
      : atClose
        ? fx.at(venue.tape.bars.time[match.bar], price)
        : position.openingRate(price);
    if (spread !== 0 || slippage !== 0) {
      const { ledger } = this.state;
      const unslipped = price - side * slippage;
      ledger.slippage += instrument.profit(units, unslipped, price) * rate;
      ledger.spread += instrument.profit(units, unslipped - side * spread, unslipped) * rate;
    }
    const leg = instrument.leg(size, units, price, ticket.isMaker, fx && money(rate));
    return instrument.fees.least > 0 ? withLeastFee(ticket, leg, money(instrument.fees.least)) : leg;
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
    if (state.settings.filler) for (const { units } of legs) venue.filledSize += Math.abs(units);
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

/** The minimum counts once for the order, however many fills it takes. */
function withLeastFee(ticket: Ticket, leg: Leg, least: Money): Leg {
  const atLeast = (fees: Money): Money => (fees.minus(least).isNegative() ? least : fees);
  const charged = ticket.plainFees ? atLeast(ticket.plainFees) : ZERO;
  ticket.plainFees = leg.fee.plus(ticket.plainFees ?? ZERO);
  return { ...leg, fee: atLeast(ticket.plainFees).minus(charged) };
}
