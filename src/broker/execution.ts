import { closingUnits, fallsShort } from './buying-power.js';
import { lastsAnotherSession } from './corrections/day-order.js';
import { exitsOnEntryBar, matchAfterEntry } from './corrections/entry-bar.js';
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
  liquidation: Liquidation | undefined = undefined;
  /** Market orders that wait for the sales after them, and the last market order of the queue. */
  private readonly afterSales: Ticket[] = [];
  private lastMarketOrder: Ticket | undefined = undefined;
  /** Orders that the bar reaches only after the price at which the account is liquidated. */
  private readonly afterLiquidation: Ticket[] = [];

  constructor(
    private readonly state: BrokerState,
    private readonly filling: Filling,
  ) {}

  run(): void {
    const { orders, offers } = this.state;
    const { accepted } = orders;
    const { afterSales, liquidation } = this;
    for (let i = 0; i < accepted.length; i++) {
      const ticket = accepted[i];
      if (!ticket.ended && ticket.triedIn !== offers.pass) this.consider(ticket, i);
      if (ticket === this.lastMarketOrder) {
        this.lastMarketOrder = undefined;
        for (const waiting of afterSales.splice(0)) this.attempt(waiting);
      }
    }
    liquidation?.judgeBar();
    if (this.afterLiquidation.length > 0) {
      for (const waiting of this.afterLiquidation.splice(0)) this.attempt(waiting);
      this.afterLiquidation.length = 0;
      liquidation?.judgeBar();
    }
    orders.sweep();
  }

  /** Tries an order ahead of its turn, and so not again on this bar. */
  tryFirst(ticket: Ticket): void {
    this.consider(ticket);
    if (!this.afterLiquidation.includes(ticket)) ticket.triedIn = this.state.offers.pass;
  }

  private consider(ticket: Ticket, place?: number): void {
    const { state } = this;
    const { order, venue } = ticket;
    const { tape } = venue;
    if (this.isPastItsTime(ticket)) return this.expire(ticket);
    if (!ticket.active || (ticket.exit && !isWorking(state, ticket))) return;
    const ended = !tape.moved && order.exectype !== 'Historical' && venue.playback.hasEnded();
    if (ended && !this.hasEarlierClose(ticket) && endsWithFeed(state, this.filling, ticket)) return;
    const wasTriggered = ticket.triggered;
    if (!state.offers.passesBy(ticket)) this.attempt(ticket, place);
    if (!ticket.trails || ticket.ended || !tape.moved) return;
    // As in backtrader, a stop-limit order still follows on the bar that triggers it.
    const stopped = order.exectype === 'StopTrail' ? ticket.triggered && state.rules.market : wasTriggered;
    if (!stopped) trail(ticket, state.rules);
  }

  private isPastItsTime(ticket: Ticket): boolean {
    const { valid, exectype } = ticket.order;
    return (
      valid !== null &&
      ticket.venue.tape.time > valid &&
      exectype !== 'Market' &&
      !lastsAnotherSession(ticket, this.state.rules)
    );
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
    // What an entry had filled was held before this bar, so the exits that it keeps guard all of it.
    if (ticket.bracket && !ticket.order.parent) for (const member of ticket.bracket) member.active = true;
  }

  /** `place` is the order's in the queue, on its first try. */
  private attempt(ticket: Ticket, place?: number): void {
    const { state } = this;
    const { order, position } = ticket;
    let match = ticket.ended ? null : state.offers.to(ticket);
    if (match && ticket.exit === 'asked' && !order.parent && position.beganOn === position.tape.index)
      match = matchAfterEntry(state, ticket, match);
    if (match === null) return;
    const partner = ticket.oco || order.parent ? partnerFirst(state, ticket, match) : undefined;
    if (partner) this.tryFirst(partner);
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
      if (exit.ended || exit.triedIn === this.state.offers.pass) continue;
      if (this.isPastItsTime(exit)) this.expire(exit);
      else if (!isWorking(this.state, exit)) continue;
      else if (match.at !== 'inside') this.attempt(exit);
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
    const held = position.view.size;
    const size = order.executed.remsize;
    if (place === orders.accepted.length - 1 || ticket.exit || closingUnits(held, size) === size)
      return false;
    const needed = power.needed(position, held, size, match.price);
    const available = power.available(match.at === 'before' ? 'before' : 'open');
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
        freedBy(state, ready, ({ venue }) => venue.priceAt(match.at === 'before' ? 'before' : 'open')),
      )
    )
      return false;
    this.afterSales.push(ticket);
    this.lastMarketOrder = later.at(-1);
    return true;
  }
}
