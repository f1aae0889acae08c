// Exits take away from a position and never make one. The option `reduce_only` holds under both sets of rules.
import type { Rules } from '../../base/rules.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';

/** The units that an exit can still close. A bracket's looks at its own trade, and any other at the position. */
export function heldAgainst({ order, owner, position, side }: Ticket): number {
  const held = order.parent ? owner.trades.sizeOf(position, order.tradeid) : position.holding.units;
  return Math.max(0, -side * held);
}

/** Whether an exit that is larger than what is held is kept from going beyond it. */
export function staysWithin(ticket: Ticket, rules: Rules): boolean {
  return (
    ticket.exit === 'asked' ||
    rules.corrects(
      'reduce-only',
      () => `${anOrder(ticket)} was meant as an exit, but less than that was held by then.`,
    )
  );
}

/** Whether an entry that has ended leaves its exits in place, for the part that was filled. */
export function keepsExits(entry: Ticket, rules: Rules): boolean {
  const { order, bracket } = entry;
  if (order.parent || order.executed.size === 0 || !bracket!.some((member) => member.exit && !member.ended))
    return false;
  return rules.corrects(
    'reduce-only',
    () => `${anOrder(entry)}, the entry of a bracket, ended partly filled.`,
  );
}

/** Whether a stop that was reached on an earlier bar, and not filled in full, takes the open without being reached again. */
export function staysTriggered(ticket: Ticket, rules: Rules): boolean {
  return rules.corrects(
    'reduce-only',
    () => `${anOrder(ticket)} was a stop that had been triggered, but not filled in full.`,
  );
}
