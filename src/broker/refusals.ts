// Ends the orders that the account cannot take, and says why.
import { formatNumber } from '../base/text.js';
import type { BuyingPower } from './buying-power.js';
import type { FeedPosition } from './position.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

/** An order that misses by less than this was sized for the account, and lost to fees or a gap. */
const NEAR_MISS = 1.1;

export function refuseForCash(
  { notices, orders, power }: BrokerState,
  ticket: Ticket,
  needed: number,
  available: number,
): void {
  const lack = power.onMargin ? 'margin' : 'cash';
  const fix = ticket.fit
    ? 'Not even one lot fits: start with more cash, or allow fractions with a lot (--lot).'
    : needed <= NEAR_MISS * available
      ? 'Fees or a gap in the price can do that. With fit: true (--fit), it is cut to what the account covers.'
      : 'With fit: true (--fit), it is cut to what the account covers. For several feeds, rebalance() sells before it buys. ' +
        forMore(power, ticket.position);
  notices.warn(
    'refused',
    () =>
      `${anOrder(ticket)} was refused for lack of ${lack}: it needed ${formatNumber(needed)}, ` +
      `and ${formatNumber(available)} was available. ${fix}`,
    lack,
  );
  orders.fail(ticket, 'Margin', `Not enough ${lack}`);
}

/** How the account could carry more of a position. */
export function forMore(power: BuyingPower, { instrument }: FeedPosition): string {
  if (power.onMargin) return 'For more exposure, use --account margin with a higher --max-leverage.';
  // A margin account would limit the whole exposure, which is far more than such a position ties up.
  return instrument.settles || instrument.scheme.p.leverage > 1
    ? 'For more, start with more cash.'
    : 'To borrow, use --account margin.';
}

export function refuseShort({ notices, orders }: BrokerState, ticket: Ticket): void {
  notices.warn(
    'refused',
    () =>
      `${anOrder(ticket)} was refused, since a cash account cannot sell short. To allow that, use --account margin.`,
    'short',
  );
  orders.fail(ticket, 'Rejected', 'A cash account cannot sell short');
}
