// Calls that are legal, but seldom what was meant.
import type { BracketOptions } from './bracket.js';
import type { OrderOptions } from './order-options.js';
import type { FeedPosition } from './position.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

/** A larger share of the portfolio is more likely a percentage than a fraction, unless the account can carry it. */
const MOST_PLAUSIBLE_SHARE = 3;

/** A stop under 1 that is this many times under the price was meant as a fraction. */
const IMPLAUSIBLE_STOP = 10;

function negativeSize(
  { notices }: BrokerState,
  venue: FeedPosition,
  side: number,
  { size }: Pick<OrderOptions, 'size'>,
): void {
  if (side < 0 || !(size! < 0)) return;
  notices.warn(
    'negative-size',
    () =>
      `A purchase of ${venue.whereAndWhen} was given a size of ${size}, and bought ${-size!}: the sign is ignored. To sell, use sell(); to cover a short, close().`,
  );
}

const isUnchecked = ({ order }: Ticket): boolean => order.status === 'Submitted';

export const warnOfCall = {
  order(state: BrokerState, venue: FeedPosition, side: number, options: OrderOptions): void {
    // Covering a short with its own size is right, whatever the sign.
    if (options.size !== venue.view.size) negativeSize(state, venue, side, options);
    if (options.price == null || options.exectype != null) return;
    state.notices.warn(
      'market-price',
      'An order with a price but no exectype was filled at the market. Add exectype: Order.Limit or Order.Stop.',
    );
  },

  bracket(state: BrokerState, venue: FeedPosition, side: number, options: BracketOptions): void {
    negativeSize(state, venue, side, options);
    const { stopprice, price } = options;
    if (!(stopprice! > 0 && stopprice! < 1 && (price ?? venue.tape.close) >= IMPLAUSIBLE_STOP * stopprice!))
      return;
    state.notices.warn(
      'stop-fraction',
      () =>
        `A bracket for ${venue.whereAndWhen} has a stopprice of ${stopprice}, where the price is ${price ?? venue.tape.close}. ` +
        `It takes a price: for a stop that far away, write price * (1 ${side > 0 ? '-' : '+'} ${stopprice}).`,
    );
  },

  fraction({ notices, power }: BrokerState, call: string, share: number): void {
    if (Math.abs(share) <= Math.max(MOST_PLAUSIBLE_SHARE, power.onMargin ? power.account!.max_leverage : 0))
      return;
    notices.warn(
      'percent-target',
      () =>
        `${call} was given ${share}, which is ${share} times the portfolio. It takes a fraction: 0.5 is half.`,
    );
  },

  zeroSize(state: BrokerState, venue: FeedPosition, wanted: number, given: boolean): void {
    state.requirePrice(venue);
    const reason = wanted > 0 ? `${wanted} is under one lot` : given ? 'its size was 0' : 'the sizer gave 0';
    state.notices.warn(
      'zero-size',
      () =>
        `No order was made for ${venue.whereAndWhen}, because its size rounded to zero: ${reason}. Use more cash, or a fractional size.`,
    );
  },

  undefinedFeed({ notices, timeline, positions }: BrokerState, call: string): void {
    notices.warn(
      'unknown-member',
      () =>
        `${call} was given data: undefined ${timeline.describeNow()}, and so took the first feed, "${positions[0].data.name}". ` +
        'Check the name or index that was looked up. For the first feed, leave data out.',
      'feed',
    );
  },

  undefinedOrder({ notices, timeline }: BrokerState): void {
    notices.warn(
      'unknown-member',
      () =>
        `cancel() was given undefined ${timeline.describeNow()}, and so did nothing. ` +
        'Check the name of the field that holds the order. For one that may be empty, start it as null.',
      'cancel',
    );
  },

  cancel({ notices }: BrokerState, ticket: Ticket): void {
    const fresh = isUnchecked(ticket) ? ticket : ticket.oco?.find(isUnchecked);
    if (!fresh) return;
    notices.note(
      'same-bar-cancel',
      () =>
        `${anOrder(fresh)} was cancelled on the bar that made it. backtrader ignores that, so its result can differ.`,
    );
  },

  deadParent({ notices }: BrokerState, ticket: Ticket): void {
    const { ref, status } = ticket.order.parent!;
    notices.warn(
      'refused',
      () =>
        `${anOrder(ticket)} was rejected, since its parent, order ${ref}, had ended as ${status}. Check parent.alive() first.`,
      'parent',
    );
  },
};
