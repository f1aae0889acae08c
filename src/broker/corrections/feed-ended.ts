// A feed that has ended has no next bar, so its orders would wait, and its position would stay frozen, for ever.
import { firstAtLeast } from '../../base/search.js';
import { DAY, lengthOf } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { closingUnits } from '../buying-power.js';
import type { Filling } from '../filling.js';
import type { FeedPosition } from '../position.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';
import { heldAgainst } from './reduce-only.js';

const MOST_PERIODS_HELD = 5;

/** Fills what reduces the position at the last close, and rejects the rest. It gives whether that ended the order. */
export function endsWithFeed(state: BrokerState, filling: Filling, ticket: Ticket): boolean {
  if (ticket.onEndedFeed) return false;
  ticket.onEndedFeed = true;
  if (
    !state.rules.corrects(
      'feed-ended',
      () => `${anOrder(ticket)}, its last bar, found that the feed had ended.`,
    )
  )
    return false;
  closeAtLastPrice(state, filling, ticket);
  return true;
}

export function closeAtLastPrice(state: BrokerState, filling: Filling, ticket: Ticket): void {
  const { position, order, venue } = ticket;
  const held = ticket.exit ? -ticket.side * heldAgainst(ticket) : position.holding.units;
  const units = closingUnits(held, order.executed.remsize);
  const { close: price, index: bar } = venue.tape;
  if (units !== 0) {
    warnIfFrozen(state, position);
    filling.book(ticket, { price, at: 'before', bar, spread: 0, slippage: 0 }, units);
  }
  if (!ticket.ended) state.orders.fail(ticket, 'Rejected', 'Its feed had ended');
}

/** For a position that is still held. */
export function warnIfFrozen({ notices, timeline }: BrokerState, position: FeedPosition): void {
  const { playback, tape } = position;
  if (!playback.hasEnded()) return;
  const length = lengthOf(playback.feed);
  const later = timeline.wall.subarray(firstAtLeast(timeline.time, tape.time + 1), timeline.step + 1);
  const periods =
    length === DAY
      ? new Set(later.map(startOfDay)).size
      : (timeline.time[timeline.step] - tape.time) / length;
  if (periods <= MOST_PERIODS_HELD) return;
  notices.warn(
    'feed-ended',
    () =>
      `The position in ${position.whereAndWhen}, its last bar, was held long after the feed had ended, frozen at that close. ` +
      'Call close() or rebalance() as soon as data.ended is true.',
    'held',
  );
}
