import { formatNumber } from '../../base/text.js';
import { isWaitingMarketOrder } from '../corrections/sell-first.js';
import type { Execution } from '../execution.js';
import type { Filling } from '../filling.js';
import type { OrderOwner } from '../order-owner.js';
import type { FeedPosition } from '../position.js';
import { forMore } from '../refusals.js';
import type { BrokerState } from '../state.js';
import type { Ticket } from '../ticket.js';
import { RebalancePart } from './rebalance-part.js';

/** Weights that shrink by more than this did not just make room for fees. */
const NOTICEABLE_SHRINK = 0.9;

/** Weights that wait for the next opens. There they are sized, reduce first, and shrink alike to fit. */
export class Rebalance {
  /** The feeds that still have something to trade. */
  private parts: RebalancePart[];
  /** The strategy's market orders from before the call. They fill first, so that the weights have the last word. */
  private readonly earlier: Ticket[];

  constructor(
    private readonly state: BrokerState,
    filling: Filling,
    readonly owner: OrderOwner,
    weights: ReadonlyMap<FeedPosition, number>,
  ) {
    this.earlier = state.orders
      .tickets()
      .filter((ticket) => ticket.owner === owner && isWaitingMarketOrder(ticket));
    const awaited = new Set(this.earlier.map(({ position }) => position));
    this.parts = state.positions
      .filter(
        (position) =>
          position.tape.index >= 0 &&
          (weights.get(position) || position.view.size !== 0 || awaited.has(position)),
      )
      .map((position) => new RebalancePart(state, filling, owner, position, weights.get(position) ?? 0));
  }

  get isDone(): boolean {
    return this.parts.length === 0;
  }

  /** For a new call, which replaces this one. */
  withdraw(): void {
    for (const part of this.parts) part.cancel('A new rebalance replaced it');
  }

  /** The orders that it would make at the last closes. */
  estimate(): { position: FeedPosition; size: number }[] {
    const { value } = this.state.ledger;
    return this.parts
      .map((part) => ({ position: part.position, size: part.estimate(value) }))
      .filter(({ size }) => size !== 0);
  }

  /** Trades the feeds whose markets are open. The others go on waiting. */
  run(execution: Execution): void {
    const { ledger } = this.state;
    for (const ticket of this.earlier) if (!ticket.ended && ticket.sequence > 0) execution.tryFirst(ticket);
    // An order that was cancelled from outside is not made again.
    const parts = (this.parts = this.parts.filter(({ order }) => !order?.ended));
    for (const part of parts) part.look();
    const atCloses = parts.some((part) => part.atClose);
    if (!parts.some((part) => part.ready) || (!atCloses && execution.liquidation?.isDueAtOpen)) return;

    const value = atCloses ? ledger.value : ledger.valueAt('open').value;
    for (const part of parts) part.aim(value);
    const expected = parts.reduce((sum, part) => sum + part.reduce(), 0);
    const unfinished = this.increase(Math.max(0, expected), atCloses);
    this.parts = parts.filter((part) => !part.ready || part.order || unfinished.has(part));
  }

  /** Adds to the positions. It gives the parts that wait for what sales are still `expected` to free. */
  private increase(expected: number, atCloses: boolean): Set<RebalancePart> {
    const costly: { part: RebalancePart; needed: number }[] = [];
    let reserved = 0;
    for (const part of this.parts) {
      if (part.increase === 0) continue;
      const { needed, order, ready } = part;
      // Short sales can bring cash in, so they go first and shrink only in a margin account.
      if (needed > 0 && !order) costly.push({ part, needed });
      else if (ready) part.add(1);
      if (part.order) reserved += Math.max(0, part.needed);
    }
    const ready = costly.filter(({ part }) => part.ready);
    if (ready.length === 0) return new Set();
    const sumOf = (list: typeof costly): number => list.reduce((sum, { needed }) => sum + needed, 0);
    const available = this.state.power.available(atCloses ? 'before' : 'open') - reserved;
    const fair = Math.min(1, Math.max(0, available + expected) / sumOf(costly));
    const now = Math.min(fair, Math.max(0, available) / sumOf(ready));
    for (const { part } of ready) part.add(now);
    if (fair < NOTICEABLE_SHRINK) this.tellOfShrink(fair, ready[0].part.position);
    return new Set(now < fair ? ready.map(({ part }) => part) : []);
  }

  private tellOfShrink(share: number, position: FeedPosition): void {
    const { notices, timeline, power } = this.state;
    notices.note(
      'rebalance',
      () =>
        `On ${timeline.key(timeline.step)}, the account covered ${formatNumber(100 * share, 0)} % of what rebalance() had to add, ` +
        `so those orders shrank alike. ${forMore(power, position)}`,
    );
  }
}
