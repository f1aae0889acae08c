// Decides whether, and at what price, an order fills. It knows nothing of cash or positions.
// The rules are written for a buy: multiplying by the ticket's side mirrors them for a sell.
import { requireFinite, requireNonNegative } from '../checks/values.js';
import { DAY } from '../time/timeframe.js';
import { startOfDay } from '../time/wall-time.js';
import type { Playback } from '../feeds/playback.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';

export class Matcher {
  /** The bar of the last match. */
  readonly bar = { open: NaN, high: NaN, low: NaN, close: NaN, volume: NaN };
  /** The time that the last match's fill is reported with. */
  time = NaN;

  constructor(private readonly settings: BrokerSettings) {}

  /** The fill price on the feed's current bar, or null. */
  match(ticket: Ticket): number | null {
    const { order, account } = ticket;
    const atLastClose = order.exectype === 'Market' && this.settings.cheatOnClose;
    if (!account.playback.clock.moved && !atLastClose) return null;
    this.look(account.playback, account.playback.tick);
    if (order.exectype === 'Market' || order.exectype === 'Close') {
      const sameBar = account.playback.tick === ticket.createdTick;
      if (sameBar && !(order.exectype === 'Market' && (atLastClose || this.settings.cheatOnOpen)))
        return null;
    }
    const standard = this.standardPrice(ticket);
    const { fillModel } = this.settings;
    if (!fillModel) return standard;
    const price = fillModel.price(order, this.bar, standard);
    return price === null ? null : requireFinite('The price from the fill model (null for no fill)', price);
  }

  private standardPrice(ticket: Ticket): number | null {
    const { exectype, created } = ticket.order;
    switch (exectype) {
      case 'Market':
        return this.market(ticket);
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
    }
  }

  private market(ticket: Ticket): number | null {
    if (!this.settings.cheatOnClose) return this.slipAtOpen(ticket, this.bar.open, this.worst(ticket), false);
    this.time = ticket.order.created.dt;
    return this.slipAtOpen(ticket, ticket.earlierClose, this.worst(ticket), false);
  }

  private atClose(ticket: Ticket): number | null {
    const { playback } = ticket.account;
    const sessionEnd = endOfSession(playback, ticket.order.created.dt);
    if (this.time < sessionEnd) {
      ticket.waitedOn = playback.tick;
      ticket.earlierClose = this.bar.close;
      return null;
    }
    if (this.time === sessionEnd || ticket.waitedOn !== playback.tick - 1) return this.bar.close;
    this.look(playback, ticket.waitedOn);
    return ticket.earlierClose;
  }

  private limit(ticket: Ticket, limit: number): number | null {
    const { side } = ticket;
    const { open } = this.bar;
    if (side * open > side * limit) return side * this.best(ticket) <= side * limit ? limit : null;
    return this.slipAtOpen(ticket, open, side * Math.min(side * this.worst(ticket), side * limit), true);
  }

  private stop(ticket: Ticket, stop: number): number | null {
    const { side } = ticket;
    const worst = this.worst(ticket);
    if (side * this.bar.open >= side * stop) return this.slipAtOpen(ticket, this.bar.open, worst, false);
    return side * worst >= side * stop ? this.slip(ticket, stop, worst, false) : null;
  }

  private stopLimit(ticket: Ticket, stop: number, limit: number): number | null {
    const { side } = ticket;
    const { open, close } = this.bar;
    ticket.triggered ||= side * open >= side * stop;
    if (ticket.triggered) return this.limit(ticket, limit);
    if (side * this.worst(ticket) < side * stop) return null;
    ticket.triggered = true;
    if (side * limit >= side * stop) return this.slip(ticket, stop, this.worst(ticket), true);
    const cameBack = side > 0 ? close < open : close >= open;
    return cameBack && side * close <= side * limit ? limit : null;
  }

  private slipAtOpen(ticket: Ticket, price: number, cap: number, limited: boolean): number | null {
    return this.settings.slippage?.slip_open ? this.slip(ticket, price, cap, limited) : price;
  }

  private slip({ order, side }: Ticket, price: number, cap: number, limited: boolean): number | null {
    const { slippage } = this.settings;
    if (!slippage) return price;
    const distance = slippage.model.distance(order, price, this.bar);
    const slipped = price + side * requireNonNegative('The distance of slippage', distance);
    if (distance === 0 || side * slipped <= side * cap) return slipped;
    if (!slippage.slip_match && !(limited && slippage.slip_limit)) return null;
    return slippage.slip_out ? slipped : cap;
  }

  /** The bar's least favourable price for the order. */
  private worst({ side }: Ticket): number {
    return side > 0 ? this.bar.high : this.bar.low;
  }

  private best({ side }: Ticket): number {
    return side > 0 ? this.bar.low : this.bar.high;
  }

  private look({ ticks }: Playback, tick: number): void {
    const { bar } = this;
    const { columns } = ticks;
    bar.open = columns.open[tick];
    bar.high = columns.high[tick];
    bar.low = columns.low[tick];
    bar.close = columns.close[tick];
    // A bar that a filter made up has no known volume, and none can be traded on it.
    bar.volume = columns.volume[tick] || 0;
    this.time = ticks.time[tick];
  }
}

/** The end of the session in which a time lies. */
function endOfSession({ zone, feed }: Playback, time: number): number {
  const wall = zone.toWall(time);
  const end = startOfDay(wall) + feed.session.end;
  return zone.toEpoch(end < wall ? end + DAY : end);
}
