import { formatNumber } from '../../base/text.js';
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

/** Weights that shrink by more than this did not just make room for fees. */
const NOTICEABLE_SHRINK = 0.9;

/** One feed's part of a rebalance. */
interface Part {
  readonly position: FeedPosition;
  readonly weight: number;
  /** An order that is in no queue. It has the timing of the call, and asks for prices. */
  readonly probe: Ticket;
}

/** A part as it is sized now. */
interface Plan extends Part {
  /** Whether its market is open. */
  readonly ready: boolean;
  readonly ended: boolean;
  readonly price: number;
  /** The size to end up with. */
  readonly target: number;
}

/** Weights that wait for the next opens. There they are sized, reduce first, and shrink alike to fit. */
export class Rebalance {
  private parts: Part[];
  /** Its orders that a filler has left something of. */
  private placed: Ticket[] = [];

  constructor(
    private readonly state: BrokerState,
    private readonly filling: Filling,
    readonly owner: OrderOwner,
    weights: ReadonlyMap<FeedPosition, number>,
  ) {
    const waiting = (position: FeedPosition): boolean => state.orders.waitingOn(position).length > 0;
    this.parts = state.positions
      .filter(
        (position) =>
          position.tape.index >= 0 &&
          (weights.get(position) || position.view.size !== 0 || waiting(position)),
      )
      .map((position) => ({
        position,
        weight: weights.get(position) ?? 0,
        probe: new Ticket(0, owner, position, 1, {}, null, state.origin),
      }));
  }

  get isDone(): boolean {
    return this.parts.length === 0 && this.placed.every((ticket) => ticket.ended);
  }

  /** For a new call, which replaces this one. */
  withdraw(): void {
    for (const ticket of this.placed)
      if (!ticket.ended) this.state.orders.cancel(ticket, 'A new rebalance replaced it');
  }

  /** Takes up a split. */
  split(position: FeedPosition, ratio: number): void {
    for (const { probe } of this.parts) if (probe.venue === position) probe.reprice((price) => price / ratio);
  }

  /** The orders that it would make at the last closes. */
  estimate(): { position: FeedPosition; size: number }[] {
    const plans = this.parts.map((part) =>
      this.plan(part, this.state.ledger.value, part.position.tape.close, true),
    );
    return plans
      .map(({ position, target }) => ({ position, size: difference(target, position) }))
      .filter(({ size }) => size !== 0);
  }

  /** Trades the feeds whose markets are open. The others go on waiting. */
  run(): void {
    const { ledger, power } = this.state;
    const prices = this.parts.map((part) => this.priceOnOffer(part));
    if (this.parts.every(({ position }, i) => prices[i] === undefined && !position.playback.hasEnded()))
      return;
    const atCloses =
      this.state.settings.cheatOnClose &&
      this.parts.some(({ probe }) => this.state.offers.isCloseOnOffer(probe));
    const value = atCloses ? ledger.value : ledger.valueAt('open').value;
    const plans = this.parts.map((part, i) =>
      this.plan(part, value, prices[i] ?? part.position.openingPrice, prices[i] !== undefined),
    );

    let expected = 0;
    for (const plan of plans) {
      const { position, price, ready } = plan;
      const reduction = closingUnits(position.view.size, difference(plan.target, position));
      if (reduction === 0) continue;
      if (ready) this.place(plan, reduction);
      else expected -= power.needed(position, position.view.size, reduction, price, false);
    }

    const increases = plans.flatMap((plan) => {
      const { position, target } = plan;
      const size =
        position.view.size * target >= 0 && Math.abs(target) > Math.abs(position.view.size)
          ? difference(target, position)
          : 0;
      return size === 0
        ? []
        : [{ plan, size, needed: power.needed(position, 0, size, this.fillPrice(plan, size), false) }];
    });
    // Short sales can bring cash in, so they go first and shrink only in a margin account.
    for (const { plan, size, needed } of increases) if (plan.ready && needed <= 0) this.place(plan, size);
    const costly = increases.filter(({ needed }) => needed > 0);
    const sumOf = (list: typeof costly): number => list.reduce((sum, { needed }) => sum + needed, 0);
    const ready = costly.filter(({ plan }) => plan.ready);
    const available = Math.max(0, power.available('open'));
    const fair = Math.min(1, (available + Math.max(0, expected)) / sumOf(costly));
    const now = Math.min(fair, available / sumOf(ready));
    // A purchase that waits for the cash of a closed market's sale is made up later.
    const short = expected > 0 && now < fair ? new Set(ready.map(({ plan }) => plan.position)) : undefined;
    for (const { plan, size } of ready) this.place(plan, plan.position.instrument.inLots(size * now));
    if (ready.length > 0 && fair < NOTICEABLE_SHRINK) this.tellOfShrink(fair);

    this.parts = plans
      .filter(({ ready, position }) => !ready || short?.has(position))
      .map(({ position, weight, probe }) => ({ position, weight, probe }));
  }

  private priceOnOffer({ position, probe }: Part): number | undefined {
    const { offers, settings } = this.state;
    if (settings.cheatOnClose && offers.isCloseOnOffer(probe)) return probe.earlierClose;
    const sameBar = position.tape.index === probe.createdBar && !settings.cheatOnOpen;
    return !sameBar && offers.canMeet(probe) ? position.tape.open : undefined;
  }

  private plan(part: Part, value: number, price: number, open: boolean): Plan {
    const { position, weight } = part;
    const ended = position.playback.hasEnded();
    let target = 0;
    // The share of a feed that has ended stays in cash.
    if (weight !== 0 && !ended && value > 0) {
      const cost = requireUnitCost('rebalance()', position, price, position.openingRate(price));
      const goal = weight * value;
      target = position.instrument.inLots(goal / cost);
      if (open) warnIfMissed(this.state.notices, position, goal, goal - target * cost, cost);
    }
    return { position, weight, probe: part.probe, ready: open || ended, ended, price, target };
  }

  /** The price with spread and slippage. */
  private fillPrice({ position, probe, price, ready }: Plan, size: number): number {
    if (!ready || !(position.halfSpread || this.state.settings.slippage)) return price;
    const trial = new Ticket(0, this.owner, position, size, {}, null, probe.origin);
    return this.matchOf(trial, probe)?.price ?? price;
  }

  private matchOf(ticket: Ticket, probe: Ticket): Match | null {
    const { matcher, offers, settings } = this.state;
    ticket.backdate(probe);
    return settings.cheatOnClose && offers.isCloseOnOffer(probe)
      ? matcher.matchAtCreation(ticket)
      : matcher.match(ticket);
  }

  private place(plan: Plan, wanted: number): void {
    const { state, filling } = this;
    const { position, probe, ended } = plan;
    const reduces = wanted * position.view.size < 0;
    const price = reduces ? NaN : this.fillPrice(plan, wanted);
    // Minimum fees and those of the user's own do not shrink with the order.
    const size = reduces || wanted === 0 ? wanted : state.power.atMost(position, wanted, price);
    if (size === 0) return;
    const ticket = state.newTicket(this.owner, position, size, { reduce_only: reduces }, probe.origin);
    ticket.fit = ticket.aimsAtPosition = true;
    ticket.backdate(probe);
    state.orders.addAccepted(ticket);
    if (ended) return closeAtLastPrice(state, filling, ticket);
    const match = this.matchOf(ticket, probe);
    if (match) filling.fill(ticket, match);
    if (ticket.ended) return;
    // What a filler leaves takes the opens that follow.
    ticket.triedOn = match?.at === 'before' ? -1 : position.tape.index;
    ticket.closeOnOffer = false;
    ticket.waitsForOpen = true;
    this.placed.push(ticket);
  }

  private tellOfShrink(share: number): void {
    const { notices, timeline, power } = this.state;
    notices.note(
      'rebalance',
      () =>
        `On ${timeline.key(timeline.step)}, the account covered ${formatNumber(100 * share, 0)} % of what rebalance() had to add, ` +
        `so those orders shrank alike. For more, ${power.onMargin ? 'raise --max-leverage' : 'use --account margin'}.`,
    );
  }
}

function difference(target: number, { holding }: FeedPosition): number {
  return target === holding.units ? 0 : money(target).minus(holding.size).toNumber();
}
