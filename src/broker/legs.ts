// Prices the parts of a fill, and books them in the ledger.
import { type Money, money, ZERO } from '../money/money.js';
import type { Leg } from './holding.js';
import type { Booking, Ledger } from './ledger.js';
import type { Match } from './matcher.js';
import type { Ticket } from './ticket.js';

export function closeLeg(ledger: Ledger, ticket: Ticket, match: Match, size: Money, units: number): Booking {
  return ledger.close(ticket.position, legOf(ledger, ticket, match, size, units));
}

export function openLeg(ledger: Ledger, ticket: Ticket, match: Match, size: Money, units: number): Booking {
  const { position } = ticket;
  if (match.at === 'inside' || match.at === 'close') {
    position.enteredOn = position.tape.index;
    position.enteredAt = match.at === 'close' ? NaN : match.price;
    if (position.holding.units === 0) position.beganOn = position.tape.index;
  }
  return ledger.extend(position, legOf(ledger, ticket, match, size, units));
}

/** The exchange rate that is known at a fill. */
export function rateAt({ position, venue }: Ticket, { at, bar, price }: Match): number {
  if (!position.fx) return 1;
  return at === 'close' || at === 'before'
    ? position.fx.at(venue.tape.bars.time[bar], price)
    : position.openingRate(price);
}

function legOf(ledger: Ledger, ticket: Ticket, match: Match, size: Money, units: number): Leg {
  const { position, side } = ticket;
  const { instrument, fx } = position;
  const { price, spread, slippage } = match;
  const rate = rateAt(ticket, match);
  if (spread !== 0 || slippage !== 0) {
    const unslipped = price - side * slippage;
    ledger.slippage += instrument.profit(units, unslipped, price) * rate;
    ledger.spread += instrument.profit(units, unslipped - side * spread, unslipped) * rate;
  }
  const leg = instrument.leg(size, units, price, ticket.isMaker, fx && money(rate));
  return instrument.fees.least > 0 ? withLeastFee(ticket, leg, money(instrument.fees.least)) : leg;
}

/** The minimum counts once for the order, however many fills it takes. */
function withLeastFee(ticket: Ticket, leg: Leg, least: Money): Leg {
  const atLeast = (fees: Money): Money => (fees.minus(least).isNegative() ? least : fees);
  const charged = ticket.plainFees ? atLeast(ticket.plainFees) : ZERO;
  ticket.plainFees = leg.fee.plus(ticket.plainFees ?? ZERO);
  return { ...leg, fee: atLeast(ticket.plainFees).minus(charged) };
}
