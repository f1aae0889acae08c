// What a filler lets through of one bar. Under the market's rules, the orders on a feed share that.
import { requireNonNegative } from '../../checks/values.js';
import { toFifteenDigits } from '../../money/steps.js';
import type { Match } from '../matcher.js';
import type { Filler } from '../models.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { anOrder } from '../wording.js';

/** The units that can fill, out of `wanted`. Both are above 0. */
export function fillable(
  { matcher, rules, notices }: BrokerState,
  filler: Filler,
  ticket: Ticket,
  match: Match,
  wanted: number,
): number {
  const { venue, order } = ticket;
  // As in backtrader, the volume of cheat-on-close is that of the bar on which the fill is reported.
  const bar = order.exectype === 'Market' ? venue.tape.index : match.bar;
  matcher.look(ticket, bar, match.at === 'close');
  const allowed = filler.size(order, match.price, matcher.bar);
  if (allowed !== Infinity) requireNonNegative('The size from the filler', allowed);
  if (allowed === 0) {
    notices.warn(
      'no-volume',
      () =>
        `The filler let nothing through for ${venue.whereAndWhen}, whose volume was ${matcher.bar.volume}. ` +
        'Check that the feed has volumes, or leave the filler out.',
    );
  }
  if (venue.filledOn !== bar) [venue.filledOn, venue.filledSize] = [bar, 0];
  const left = Math.max(0, toFifteenDigits(allowed - venue.filledSize));
  const shared =
    left < Math.min(wanted, allowed) &&
    rules.corrects('volume', () => `${anOrder(ticket)} needed volume that other orders had taken.`);
  const most = shared ? left : allowed;
  return most >= wanted ? wanted : venue.instrument.lot === null ? most : venue.instrument.inLots(most);
}
