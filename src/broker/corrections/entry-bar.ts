// A bracket's exits work on the entry's bar, wherever the bar proves that they were reached after the entry.
import type { Match } from '../matcher.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { warnOfAmbiguity } from '../warnings.js';
import { anOrder } from '../wording.js';
import { hasRunOut } from './day-order.js';
import { directionOf } from './open-first.js';

/** The exits that fill on the bar on which their entry has just completed, the stop first. */
export function exitsOnEntryBar(state: BrokerState, entry: Ticket, match: Match): Ticket[] {
  const { matcher, offers, rules } = state;
  const reached: Ticket[] = [];
  if (match.at === 'close') return reached;
  const bracket = entry.bracket!;
  for (let i = 0; i < bracket.length; i++) {
    const exit = bracket[i];
    const { exectype } = exit.order;
    if (!exit.exit || exit.ended || exit.sequence === 0 || exectype === 'Market' || exectype === 'Close')
      continue;
    const { tape } = exit.venue;
    if (hasRunOut(exit, tape.time, rules) || !offers.canMeet(exit) || !matcher.reaches(exit, tape)) continue;
    if (exectype === 'Limit') reached.push(exit);
    else reached.unshift(exit);
  }
  return reached.length === 0 ? reached : provenOf(state, entry, match, reached);
}

function provenOf(state: BrokerState, entry: Ticket, match: Match, reached: Ticket[]): Ticket[] {
  const proven =
    match.at === 'inside'
      ? reached.filter((exit) =>
          cameAfter(state, exit, match.price + exit.side * (match.slippage + 2 * match.spread)),
        )
      : reached;
  if (proven.length < reached.length)
    warnOfAmbiguity(state, entry, "whether a bracket's exit was reached after its entry", 'it was not');
  else if (match.at === 'inside' && proven.length > 1)
    warnOfAmbiguity(state, entry, "which of a bracket's exits came first", 'it was the stop');
  const situation = (): string => `${anOrder(entry)} entered a bracket on a bar that also reached an exit.`;
  return proven.length > 0 && state.rules.corrects('entry-bar', situation) ? proven : [];
}

/** For a `reduce_only` order outside a bracket: its fill on the bar inside which its position began, if that is proven. */
export function matchAfterEntry(state: BrokerState, exit: Ticket, match: Match): Match | null {
  const { position, order } = exit;
  if (match.at === 'close' || match.at === 'before') return match;
  // An entry at the close leaves nothing of the bar, and an order at the market waits for the next open.
  if (Number.isNaN(position.enteredAt) || order.exectype === 'Market') return null;
  if (cameAfter(state, exit, position.enteredAt + 2 * exit.side * match.spread))
    return state.matcher.matchAtOwnPrice(exit);
  warnOfAmbiguity(state, exit, 'whether an exit was reached after its entry', 'it was not');
  return null;
}

/**
 * The exit lies further in the direction that reached the entry, or the close is beyond it.
 * `entered` is the entry's price as the exit's side of the spread saw it.
 */
function cameAfter({ matcher }: BrokerState, exit: Ticket, entered: number): boolean {
  const { order, venue, side } = exit;
  const direction = directionOf(exit);
  matcher.look(exit, venue.tape.index, false);
  const level = order.created.price;
  const passesLimit = order.created.pricelimit !== null && side * order.created.pricelimit < side * level;
  if (direction * (level - entered) < 0 || passesLimit) return false;
  return direction * (entered - matcher.bar.open) > 0 || direction * (matcher.bar.close - level) >= 0;
}
