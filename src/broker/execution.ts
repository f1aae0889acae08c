import { closingUnits, fallsShort } from './buying-power.js';
import { lastsAnotherSession } from './corrections/day-order.js';
import { exitsOnEntryBar } from './corrections/entry-bar.js';
import { endsWithFeed } from './corrections/feed-ended.js';
import { partnerFirst } from './corrections/open-first.js';
import { freedBy, isWaitingMarketOrder, waitsForSales } from './corrections/sell-first.js';
import { trail } from './corrections/trailing.js';
import { isWorking } from './exits.js';
import type { Filling } from './filling.js';
import type { Match } from './matcher.js';
import type { Liquidation } from './rules/liquidation.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { warnIfUnprotected } from './warnings.js';

/** Takes the accepted orders through the current bars: oldest first, but for where a bar proves another order. */
export class Execution {
  /** Set in a margin account. */
  liquidation: Liquidation | undefined;
  /** Market orders that wait for the sales after them, and the last market order of the queue. */
  private readonly afterSales: Ticket[] = [];
  private lastMarketOrder: Ticket | undefined;
  /** Orders that the bar reaches only after the price at which the account is liquidated. */
  private readonly afterLiquidation: Ticket[] = [];

  constructor(
    private readonly state: BrokerState,
    private readonly filling: Filling,
  ) {}

  run(): void {
    const { orders } = this.state;
    const { accepted } = orders;
    const { afterSales, liquidation } = this;
    for (let i = 0; i < accepted.length; i++) {
      const ticket = accepted[i];
      if (!ticket.ended) this.consider(ticket, i);
      if (ticket === this.lastMarketOrder) {
        this.lastMarketOrder = undefined;
        for (const waiting of afterSales.splice(0)) this.attempt(waiting);
      }
    }
    if (liquidation) {
      liquidation.judgeBar();
      for (const waiting of this.afterLiquidation.splice(0)) this.attempt(waiting);
      this.afterLiquidation.length = 0;
    }
    orders.sweep();
  }

  private consider(ticket: Ticket, place: number): void {
    const { state } = this;
    const { order, venue } = ticket;
    const { tape } = venue;
    if (
      order.valid !== null &&
      tape.time > order.valid &&
      order.exectype !== 'Market' &&
      !lastsAnotherSession(ticket, state.rules)
    )
      return this.expire(ticket);
    if (!ticket.active || (ticket.exit && !isWorking(state, ticket))) return;
    const ended = !tape.moved && order.exectype !== 'Historical' && venue.playback.hasEnded();
    if (ended && !this.hasEarlierClose(ticket) && endsWithFeed(state, this.filling, ticket)) return;
    const follows = ticket.trails && !ticket.triggered && tape.moved;
    this.attempt(ticket, place);
    // A stop-limit order still follows on the bar that triggers it, as in backtrader.
    const stopped = ticket.triggered && order.exectype === 'StopTrail' && state.rules.market;
    if (follows && !ticket.ended && !stopped) trail(ticket, state.rules);
  }

  /** An order for a feed's very last close is filled like any other. */
  private hasEarlierClose(ticket: Ticket): boolean {
    const { settings, offers } = this.state;
    return settings.cheatOnClose && ticket.order.exectype === 'Market' && offers.isCloseOnOffer(ticket);
  }

  private expire(ticket: Ticket): void {
    const { state } = this;
    if (ticket.venue.playback.alternative) state.offers.tellOfSource(ticket);
    warnIfUnprotected(state, ticket);
    state.orders.fail(ticket, 'Expired', 'Its time ran out');
  }

  /** `place` is the order's in the queue, on its first try. */
  private attempt(ticket: Ticket, place?: number): void {
    const match = ticket.ended ? null : this.state.offers.to(ticket);
    if (match === null) return;
    const partner = ticket.oco || ticket.order.parent ? partnerFirst(this.state, ticket, match) : undefined;
    if (partner) this.attempt(partner);
    if (ticket.ended) return;
    if (place !== undefined && ticket.order.exectype === 'Market' && this.waitsForSales(ticket, match, place))
      return;
    this.take(ticket, match);
  }

  private take(ticket: Ticket, match: Match): void {
    const { liquidation } = this;
    const { order } = ticket;
    if (liquidation?.comesBefore(ticket, match)) return void this.afterLiquidation.push(ticket);
    if (order.exectype === 'Stop' || order.exectype === 'StopTrail') ticket.triggered = true;
    this.filling.fill(ticket, match);
    if (liquidation && match.at !== 'open' && match.at !== 'before') liquidation.pastOpen = true;
    if (ticket.bracket && !order.parent && ticket.ended && order.executed.size !== 0)
      this.tryExits(ticket, match);
  }

  private tryExits(entry: Ticket, match: Match): void {
    const exits = exitsOnEntryBar(this.state, entry, match);
    if (exits.length === 0) return;
    // They are active only for now, so that the queue does not try them again.
    for (const exit of exits) exit.active = true;
    for (const exit of exits) {
      if (exit.ended || !isWorking(this.state, exit)) continue;
      if (match.at !== 'inside') this.attempt(exit);
      else {
        const own = this.state.matcher.matchAtOwnPrice(exit);
        if (own) this.take(exit, own);
      }
    }
    for (const exit of exits) exit.active = false;
  }

  private waitsForSales(ticket: Ticket, match: Match, place: number): boolean {
    const { state } = this;
    const { orders, power, offers } = state;
    const { position, order } = ticket;
    const [held, size] = [position.view.size, order.executed.remsize];
    if (place === orders.accepted.length - 1 || ticket.exit || closingUnits(held, size) === size)
      return false;
    const needed = power.needed(position, held, size, match.price, false);
    const available = power.available('open');
    if (!fallsShort(available, needed)) return false;
    const later = orders.accepted.slice(place + 1).filter(isWaitingMarketOrder);
    const ready = later.filter(
      (other) => offers.canMeet(other) || other.venue.playback.hasEnded() || this.hasEarlierClose(other),
    );
    if (
      !waitsForSales(
        state,
        ticket,
        needed,
        available,
        freedBy(state, ready, ({ venue }) => venue.openingPrice),
      )
    )
      return false;
    this.afterSales.push(ticket);
    this.lastMarketOrder = later.at(-1);
    return true;
  }
}
