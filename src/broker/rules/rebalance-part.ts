import { money } from '../../money/money.js';
import { closingUnits } from '../buying-power.js';
import { closeAtLastPrice } from '../corrections/feed-ended.js';
import type { Filling } from '../filling.js';
import type { Match } from '../matcher.js';
import type { OrderOwner } from '../order-owner.js';
import type { FeedPosition } from '../position.js';
import { requireUnitCost, warnIfMissed } from '../sizing.js';
import type { BrokerState } from '../state.js';
import { Ticket } from '../ticket.js';

/** One feed's part of a rebalance: its price, its size and its order. */
export class RebalancePart {
  /** Whether it can trade on this pass. */
  ready = false;
  /** Whether that is at the close before the current bar, under cheat-on-close. */
  atClose = false;
  /** Its order, while a filler has left something of that. */
  order: Ticket | undefined = undefined;
  private ended = false;
  private price = NaN;
  /** The size to end up with. */
  private target = 0;
  /** An order that is in no queue. It has the timing of the call. */
  private readonly probe: Ticket;

  constructor(
    private readonly state: BrokerState,
    private readonly filling: Filling,
    owner: OrderOwner,
    readonly position: FeedPosition,
    private readonly weight: number,
  ) {
    this.probe = new Ticket(0, owner, position, 1, {}, null, state.origin);
  }

  /** Finds the price that is on offer. */
  look(): void {
    const { offers, settings } = this.state;
    const { position, probe } = this;
    const { tape } = position;
    const sameBar = tape.index === probe.createdBar;
    this.ended = position.playback.hasEnded();
    if (this.ended) this.cancel('Its feed had ended');
    this.atClose =
      settings.cheatOnClose && offers.isCloseOnOffer(probe) && !position.isHalted(probe.createdBar);
    this.ready = this.ended || this.atClose || ((!sameBar || settings.cheatOnOpen) && offers.canMeet(probe));
    // A split or a new contract may have moved the close since the call.
    if (this.atClose) probe.earlierClose = position.priceAt(sameBar ? 'close' : 'before');
    this.price = this.atClose ? probe.earlierClose : position.openingPrice;
  }

  /** Sizes it for a portfolio's value. */
  aim(value: number): void {
    const { position, price } = this;
    this.target = this.targetAt(value, price);
    if (!this.ready || this.ended || this.order || this.weight === 0 || value <= 0) return;
    const [goal, cost] = [this.weight * value, this.unitCost(price)];
    warnIfMissed(this.state.notices, position, goal, goal - this.target * cost, cost);
  }

  /** What it would still order at the last close. */
  estimate(value: number): number {
    return this.order ? 0 : this.gapTo(this.targetAt(value, this.position.tape.close));
  }

  /** Reduces the position as far as it can now, and gives what the rest of that will free. */
  reduce(): number {
    const { position, order } = this;
    const { view, instrument } = position;
    let size = closingUnits(view.size, order ? order.order.executed.remsize : this.gapTo(this.target));
    if (!order && size !== -view.size && instrument.lot !== null) size = instrument.inLots(size);
    if (size !== 0 && this.ready) {
      this.work(order ?? this.place(size));
      size = this.order?.order.executed.remsize ?? 0;
      // The weight may have drifted while a filler held the sale up. That is no reason to buy back.
      if (view.size !== 0) this.target = view.size;
    }
    return size === 0 ? 0 : -this.state.power.needed(position, view.size, size, this.price);
  }

  /** What is to be added to the position, once it has been reduced. */
  get increase(): number {
    const { target, order } = this;
    const held = this.position.view.size;
    if (order) return order.exit ? 0 : order.order.executed.remsize;
    return held * target >= 0 && Math.abs(target) > Math.abs(held) ? this.gapTo(target) : 0;
  }

  /** What that needs of the account. */
  get needed(): number {
    const size = this.increase;
    return this.state.power.needed(this.position, 0, size, this.fillPrice(size), this.order);
  }

  /** Adds a share of `increase`. An order that is at work goes on as it is. */
  add(share: number): void {
    const { position, order, state } = this;
    const wanted = order ? this.increase : position.instrument.inLots(this.increase * share);
    if (wanted === 0) return;
    // Minimum fees and those of the user's own do not shrink with the order.
    const size = state.power.atMost(
      this.atClose ? 'before' : 'open',
      position,
      wanted,
      this.fillPrice(wanted),
    );
    if (size !== 0) return this.work(order ?? this.place(size));
    this.cancel('The account covered no more');
  }

  cancel(reason: string): void {
    if (this.order && !this.order.ended) this.state.orders.cancel(this.order, reason);
    this.order = undefined;
  }

  private targetAt(value: number, price: number): number {
    const { position, weight } = this;
    // The share of a feed that has ended stays in cash.
    if (weight === 0 || value <= 0 || position.playback.hasEnded()) return 0;
    return position.instrument.inLots((weight * value) / this.unitCost(price));
  }

  private unitCost(price: number): number {
    return requireUnitCost('rebalance()', this.position, price, this.position.openingRate(price));
  }

  private gapTo(target: number): number {
    const { holding } = this.position;
    return target === holding.units ? 0 : money(target).minus(holding.size).toNumber();
  }

  /** The price with spread, slippage and the user's fill model. */
  private fillPrice(size: number): number {
    const { position, probe, price } = this;
    const { slippage, fillModel } = this.state.settings;
    if (!this.ready || !(position.halfSpread || slippage || fillModel)) return price;
    const trial = new Ticket(0, probe.owner, position, size, {}, null, probe.origin);
    trial.backdate(probe);
    return this.matchOf(trial)?.price ?? price;
  }

  private matchOf(ticket: Ticket): Match | null {
    const { matcher } = this.state;
    return this.atClose ? matcher.matchAtCreation(ticket) : matcher.match(ticket);
  }

  private place(size: number): Ticket {
    const { state, position, probe } = this;
    const reduce_only = size * position.view.size < 0;
    const ticket = state.newTicket(probe.owner, position, size, { reduce_only }, probe.origin);
    ticket.fit = ticket.aimsAtPosition = ticket.waitsForOpen = true;
    ticket.backdate(probe);
    // What a filler leaves takes the opens that follow.
    ticket.closeOnOffer = false;
    state.orders.addAccepted(ticket);
    return ticket;
  }

  private work(ticket: Ticket): void {
    const { state, filling } = this;
    const match = this.ended ? null : this.matchOf(ticket);
    if (match) filling.fill(ticket, match);
    else if (this.ended) closeAtLastPrice(state, filling, ticket);
    ticket.triedIn = state.offers.pass;
    this.order = ticket.ended ? undefined : ticket;
  }
}
