// A day order that is made after the close is for the next session.
import type { Rules } from '../../base/rules.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';

export function isAfterSession({ venue: { tape, playback }, origin }: Ticket): boolean {
  // A strategy that sees a whole daily bar is past that day's session, though its last trade came earlier.
  const seen = origin.atOpen ? origin.time : Math.max(origin.time, playback.tape.time || -Infinity);
  const { hours } = tape;
  const day = hours.dateOf(tape.time);
  return seen >= hours.close(day);
}

/** Whether an order cannot fill on a bar that ends at `time`. It changes nothing. */
export function hasRunOut({ order, afterSession }: Ticket, time: number, rules: Rules): boolean {
  return (
    order.valid !== null &&
    time > order.valid &&
    order.exectype !== 'Market' &&
    !(afterSession && rules.market)
  );
}

/** For an order whose time has run out: whether it goes on through the session of the current bar. */
export function lastsAnotherSession(ticket: Ticket, rules: Rules): boolean {
  if (!ticket.afterSession) return false;
  ticket.afterSession = false;
  if (
    !rules.corrects(
      'day-order',
      () => `${anOrder(ticket)} was a day order that had been made after its session's end.`,
    )
  )
    return false;
  const { hours, time } = ticket.venue.tape;
  const valid = hours.overnight ? hours.close(hours.sessionOf(time)) : hours.endOfDay(hours.dateOf(time));
  ticket.amend('valid', valid);
  return true;
}
