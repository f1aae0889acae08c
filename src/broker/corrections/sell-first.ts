// Market orders of one step fill at one open, so a sale pays for a purchase wherever it stands in the queue.
import { fallsShort } from '../buying-power.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';

export function isWaitingMarketOrder(ticket: Ticket): boolean {
  return !ticket.ended && ticket.active && ticket.order.exectype === 'Market';
}

/** What the market orders among `others` would free, each at the price that `priceOf` gives. */
export function freedBy(
  { power }: BrokerState,
  others: readonly Ticket[],
  priceOf: (ticket: Ticket) => number,
): number {
  let freed = 0;
  for (const other of others) {
    if (!isWaitingMarketOrder(other)) continue;
    const { position, order } = other;
    freed += Math.max(0, -power.needed(position, position.view.size, order.executed.remsize, priceOf(other)));
  }
  return freed;
}

/** Whether a market order that lacks cash gets another try, once others have `freed` some. */
export function waitsForSales(
  { rules }: BrokerState,
  ticket: Ticket,
  needed: number,
  available: number,
  freed: number,
): boolean {
  if (freed === 0 || (!ticket.fit && fallsShort(available + freed, needed))) return false;
  return rules.corrects(
    'sell-first',
    () => `${anOrder(ticket)} lacked cash that a sale of the same step would bring.`,
  );
}
