// Decides whether, and at what price, an order fills on a bar. It knows nothing of cash or positions.
// The rules are written for a buy: multiplying by the ticket's side mirrors them for a sell.
import type { Rules } from '../base/rules.js';
import { requireFinite, requireNonNegative } from '../checks/values.js';
import type { Tape } from '../feeds/tape.js';
import { shifted } from '../money/steps.js';
import { staysTriggered } from './corrections/reduce-only.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

/** The price that an order meets. */
export interface Match {
  readonly price: number;
  /** Where in the current bar it lies. `'before'` is the close of an earlier one. */
  readonly at: 'before' | 'open' | 'inside' | 'close';
  /** The bar whose price it is. */
  readonly bar: number;
  /** How much of the price is half the spread, and how much slippage. */
  readonly spread: number;
  readonly slippage: number;
}

export class Matcher {
  /** The bar that was last looked at, as the order meets it: moved against it by half the spread. */
  readonly bar = { open: NaN, high: NaN, low: NaN, close: NaN, volume: NaN };
  private at: Match['at'] = 'inside';
  private index = 0;
  private spread = 0;
  private slipped = 0;
  /** What caps slippage under the market's rules. */
  private fairWorst = NaN;

  constructor(
    private readonly settings: BrokerSettings,
    private readonly rules: Rules,
  ) {}

  /** The fill on the current bar of the order's feed, or null. */
  match(ticket: Ticket): Match | null {
    const { tape } = ticket.venue;
    this.look(ticket, tape.index, ticket.order.exectype === 'Close');
    return this.result(ticket, this.standardPrice(ticket));
  }

  /** A market order's fill at the close of the bar on which it was made. */
  matchAtCreation(ticket: Ticket): Match | null {
    const { createdBar, earlierClose, side, venue } = ticket;
    const { columns } = venue.tape.bars;
    this.look(ticket, venue.tape.index, false);
    this.spread = venue.halfSpread?.(createdBar) ?? 0;
    // A split or a new contract since then has moved the close, and the bar's range goes with it.
    const reach = columns[side > 0 ? 'high' : 'low'][createdBar] - columns.close[createdBar];
    const price = shifted(earlierClose, side * this.spread);
    if (Number.isFinite(this.fairWorst))
      this.fairWorst = price + reach * (earlierClose / columns.close[createdBar] || 1);
    const standard = this.settings.slippage?.slip_open ? this.slip(ticket, price, Infinity, false) : price;
    this.at = ticket.origin.atOpen && createdBar === venue.tape.index ? 'close' : 'before';
    this.index = createdBar;
    return this.result(ticket, standard);
  }

  /** A stop's or limit's fill at its own price, for an exit that was not there at the open. */
  matchAtOwnPrice(ticket: Ticket): Match | null {
    const { exectype, created } = ticket.order;
    this.look(ticket, ticket.venue.tape.index, false);
    return this.result(
      ticket,
      exectype === 'Limit' ? created.price : this.slip(ticket, created.price, Infinity, false),
    );
  }

  /** Where the current bar of a tape first reaches an order's stop or limit, if it does. It changes nothing. */
  reaches(ticket: Ticket, tape: Tape): 'open' | 'close' | 'inside' | undefined {
    const { order, side, venue } = ticket;
    if (order.exectype === 'Market') return 'open';
    if (order.exectype === 'Close') return 'close';
    const limit =
      order.exectype === 'Limit' ? order.created.price : ticket.triggered ? order.created.pricelimit : null;
    if (limit === null && ticket.triggered) return 'open';
    const direction = limit === null ? side : -side;
    const level =
      direction *
      shifted(limit ?? order.created.price, -side * (venue.halfSpread?.(venue.tape.index - 1) ?? 0));
    const { columns } = tape.bars;
    if (direction * columns.open[tape.index] >= level) return 'open';
    if (direction * columns.close[tape.index] >= level) return 'close';
    return direction * (direction > 0 ? columns.high : columns.low)[tape.index] >= level
      ? 'inside'
      : undefined;
  }

  /** Puts one of the feed's bars in `bar`. */
  look({ venue, side }: Ticket, index: number, atClose: boolean): void {
    const { bar } = this;
    const { tape, halfSpread } = venue;
    const { columns } = tape.bars;
    const shift = side * (this.spread = halfSpread ? halfSpread(atClose ? index : index - 1) : 0);
    bar.open = shifted(columns.open[index], shift);
    bar.high = shifted(columns.high[index], shift);
    bar.low = shifted(columns.low[index], shift);
    bar.close = shifted(columns.close[index], shift);
    // A bar that a filter made up has no known volume, and none can be traded on it.
    bar.volume = columns.volume[index] || 0;
    this.at = 'inside';
    this.index = index;
    this.slipped = 0;
    this.fairWorst = tape.feed.rangeless ? side * Infinity : side > 0 ? bar.high : bar.low;
  }

  private result(ticket: Ticket, standard: number | null): Match | null {
    const { fillModel } = this.settings;
    const price = fillModel ? fillModel.price(ticket.order, this.bar, standard) : standard;
    if (price === null) return null;
    if (fillModel) requireFinite('The price from the fill model (null for no fill)', price);
    return {
      price,
      at: this.at,
      bar: this.index,
      spread: this.spread,
      slippage: price === standard ? this.slipped : 0,
    };
  }

  private standardPrice(ticket: Ticket): number | null {
    const { exectype, created } = ticket.order;
    switch (exectype) {
      case 'Market':
        return this.atOpen(ticket, Infinity, false);
      case 'Close':
        return this.atClose(ticket);
      case 'Limit':
        return this.limit(ticket, created.price);
      case 'Stop':
      case 'StopTrail':
        return this.stop(ticket, created.price);
      case 'StopLimit':
      case 'StopTrailLimit':
        return this.stopLimit(ticket, created.price, created.pricelimit!);
      case 'Historical':
        return created.price;
    }
  }

  private atClose(ticket: Ticket): number | null {
    const { tape } = ticket.venue;
    const { hours, time, index } = tape;
    const { dt } = ticket.order.created;
    const sessionEnd = hours.close(hours.sessionOf(dt));
    this.at = 'close';
    if (time < sessionEnd || index === ticket.createdBar) {
      ticket.waitedOn = index;
      ticket.earlierClose = tape.close;
      return null;
    }
    if (time === sessionEnd || ticket.waitedOn !== index - 1) return this.bar.close;
    this.look(ticket, ticket.waitedOn, true);
    this.at = 'before';
    return shifted(ticket.earlierClose, ticket.side * this.spread);
  }

  private limit(ticket: Ticket, limit: number): number | null {
    const { side } = ticket;
    if (side * this.bar.open <= side * limit) return this.atOpen(ticket, side * limit, true);
    return side * (side > 0 ? this.bar.low : this.bar.high) <= side * limit ? limit : null;
  }

  private stop(ticket: Ticket, stop: number): number | null {
    const { side } = ticket;
    if (side * this.bar.open >= side * stop || (ticket.triggered && staysTriggered(ticket, this.rules)))
      return this.atOpen(ticket, Infinity, false);
    return side * this.worst(ticket) >= side * stop ? this.slip(ticket, stop, Infinity, false) : null;
  }

  private stopLimit(ticket: Ticket, stop: number, limit: number): number | null {
    const { side } = ticket;
    const { open, close } = this.bar;
    ticket.triggered ||= side * open >= side * stop;
    if (ticket.triggered) return this.limit(ticket, limit);
    if (side * this.worst(ticket) < side * stop) return null;
    ticket.triggered = true;
    if (side * limit >= side * stop) return this.slip(ticket, stop, Infinity, true);
    const cameBack = side > 0 ? close < open : close >= open;
    return cameBack && side * close <= side * limit ? limit : null;
  }

  private atOpen(ticket: Ticket, bound: number, limited: boolean): number | null {
    this.at = 'open';
    const { open } = this.bar;
    return this.settings.slippage?.slip_open ? this.slip(ticket, open, bound, limited) : open;
  }

  /** `bound` is the order's own limit times its side, or Infinity. */
  private slip(ticket: Ticket, price: number, bound: number, limited: boolean): number | null {
    const { slippage } = this.settings;
    if (!slippage) return price;
    const { order, side } = ticket;
    const distance = requireNonNegative(
      'The distance of slippage',
      slippage.model.distance(order, price, this.bar),
    );
    if (distance === 0) return price;
    const slipped = ticket.venue.instrument.onTick(price + side * distance);
    const cappedAt = (worst: number): number | null => {
      const cap = Math.min(side * worst, bound);
      if (side * slipped <= cap) return slipped;
      if (!slippage.slip_match && !(limited && slippage.slip_limit)) return null;
      return slippage.slip_out ? slipped : side * cap;
    };
    let result = cappedAt(this.worst(ticket));
    const fair = cappedAt(this.fairWorst);
    const situation = (): string => `${anOrder(ticket)} met a high and low that do not belong to its price.`;
    if (fair !== result && this.rules.corrects('slippage-cap', situation)) result = fair;
    this.slipped = result === null ? 0 : side * (result - price);
    return result;
  }

  /** The bar's least favourable price for the order. */
  private worst({ side }: Ticket): number {
    return side > 0 ? this.bar.high : this.bar.low;
  }
}
