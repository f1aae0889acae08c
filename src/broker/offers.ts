import type { Rules } from '../base/rules.js';
import type { Match, Matcher } from './matcher.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

/** Decides which bar an order meets. The corrections `past-price` and, for halts, `volume` are made here. */
export class Offers {
  /** The number of times that the broker has worked. */
  pass = 0;

  constructor(
    private readonly matcher: Matcher,
    private readonly settings: BrokerSettings,
    private readonly rules: Rules,
  ) {}

  /** The price that is on offer to an order now, if any. */
  to(ticket: Ticket): Match | null {
    const { order, venue } = ticket;
    if (order.exectype === 'Historical')
      return { price: order.price!, at: 'inside', bar: venue.tape.index, spread: 0, slippage: 0 };
    const { alternative } = venue.playback;
    if (alternative?.moved && this.matcher.reaches(ticket, alternative)) this.tellOfSource(ticket);
    const match = this.find(ticket);
    if (match === null) return null;
    if (alternative) this.tellOfSource(ticket);
    if (!venue.isHalted(match.bar)) return match;
    const situation = (): string => `${anOrder(ticket)} met a bar on which nothing was traded.`;
    if (!this.rules.corrects('volume', situation)) return match;
    return match.at === 'before' ? this.insteadOfEarlierClose(ticket) : null;
  }

  /** Whether the bar plainly leaves a stop or limit alone, as most bars do. Then `to` need not be asked. */
  passesBy(ticket: Ticket): boolean {
    const { order, venue } = ticket;
    if (order.exectype === 'Market' || order.exectype === 'Historical') return false;
    if (this.settings.fillModel || venue.halfSpread || venue.playback.alternative) return false;
    return this.matcher.reaches(ticket, venue.tape) === undefined;
  }

  /** Whether the current bar is one that an order can fill on at all. */
  canMeet(ticket: Ticket): boolean {
    const { tape } = ticket.venue;
    return tape.moved && !ticket.venue.isHalted(tape.index) && tape.startsFrom(ticket.origin.time);
  }

  /** Cheat-on-close gives a close only on the step that brought it. */
  isCloseOnOffer(ticket: Ticket): boolean {
    return ticket.closeOnOffer && this.pass === ticket.origin.pass + 1;
  }

  /** For an order on a resampled feed whose source is in the run. */
  tellOfSource(ticket: Ticket): void {
    this.rules.corrects(
      'past-price',
      () => `${anOrder(ticket)} is on resampled bars, whose source has later prices.`,
    );
  }

  private find(ticket: Ticket): Match | null {
    const { order, venue, origin } = ticket;
    const { tape } = venue;
    const isMarket = order.exectype === 'Market';
    if (isMarket && this.settings.cheatOnClose && this.takesEarlierClose(ticket))
      return this.matcher.matchAtCreation(ticket);
    if (!tape.moved) return null;
    if (isMarket) {
      const sameBar = tape.index === ticket.createdBar;
      if (sameBar ? !this.settings.cheatOnOpen : tape.feed.inSteps && tape.time === order.created.dt)
        return null;
    }
    const inTime = order.exectype === 'Close' ? tape.time >= origin.time : tape.startsFrom(origin.time);
    if (inTime) return this.matcher.match(ticket);
    const situation = (): string => `${anOrder(ticket)} met a bar that had begun before the order was made.`;
    const skips = this.matcher.reaches(ticket, tape)
      ? this.rules.corrects('past-price', situation)
      : this.rules.market;
    return skips ? null : this.matcher.match(ticket);
  }

  private takesEarlierClose(ticket: Ticket): boolean {
    if (this.isCloseOnOffer(ticket)) return true;
    if (ticket.waitsForOpen) return false;
    const situation = (): string =>
      `${anOrder(ticket)} asked for a close that was past, under cheat-on-close.`;
    ticket.waitsForOpen = this.rules.corrects('past-price', situation);
    return !ticket.waitsForOpen;
  }

  private insteadOfEarlierClose(ticket: Ticket): Match | null {
    ticket.closeOnOffer = false;
    ticket.waitsForOpen = true;
    ticket.waitedOn = NaN;
    return this.to(ticket);
  }
}
