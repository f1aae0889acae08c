// Keeps orders that only reduce in step with what is held.
import { heldAgainst, staysWithin } from './corrections/reduce-only.js';
import type { FeedPosition } from './position.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';

/** After a fill on `side`, cancels the exits on that side that it has left with nothing to close. */
export function cancelIdleExits(state: BrokerState, position: FeedPosition, side: number): void {
  const waiting = state.orders.waitingOn(position);
  if (waiting.length === 0) return;
  const tickets = waiting.slice();
  for (let i = 0; i < tickets.length; i++) {
    const ticket = tickets[i];
    const entryIsOver = ticket.active || ticket.bracket![0].ended;
    if (ticket.exit && !ticket.ended && ticket.side === side && entryIsOver) isWorking(state, ticket);
  }
}

/** Whether an exit has something to close. If not, it waits for its entry, or without one it is cancelled. */
export function isWorking({ orders, rules }: BrokerState, exit: Ticket): boolean {
  if (heldAgainst(exit) > 0) return true;
  if (exit.exit === 'asked' && !exit.order.parent) {
    if (!exit.entry || exit.entry.ended)
      exit.entry = orders.tickets().find((other) => isEntryFor(exit, other));
    if (exit.entry) return false;
  }
  if (staysWithin(exit, rules)) orders.cancel(exit, 'Nothing was left to reduce');
  else exit.exit = undefined;
  return !exit.ended;
}

/** An exit that was made for a position waits only for an entry that was made with it. */
function isEntryFor(exit: Ticket, other: Ticket): boolean {
  const opens =
    !other.exit && other.owner === exit.owner && other.position === exit.position && other.side !== exit.side;
  return opens && (exit.hadPosition ? other.origin === exit.origin : other.origin.pass <= exit.origin.pass);
}
