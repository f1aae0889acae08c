// Sizes the orders that aim at a position, with the corrections `pending` and `target`.
import { money, ZERO, type Money } from '../money/money.js';
import { ROUNDING } from '../money/steps.js';
import type { OrderOwner } from './order-owner.js';
import type { FeedPosition } from './position.js';
import { isWaitingMarketOrder } from './corrections/sell-first.js';
import { requireUnitCost, unitCost, unitsFor, warnIfMissed } from './sizing.js';
import type { BrokerState } from './state.js';

/** With a leverage that is not whole, `getsize` can leave enough for another unit. */
const MOST_ROUNDS = 4;

/** A small gap has the rounding of the large amounts that it lies between, which must not cost it a lot. */
function gapTo(goal: number, held: number, { instrument }: FeedPosition): number {
  const gap = goal - held;
  return instrument.lot === null ? gap : gap + Math.sign(gap) * ROUNDING * Math.abs(goal);
}

export class Targets {
  constructor(
    private readonly state: BrokerState,
    private readonly owner: OrderOwner,
  ) {}

  /** The size of a `close()`: all that is held or `most` of it, less what waiting orders will close. */
  toClose(position: FeedPosition, most: number | undefined): number {
    const { holding } = position;
    const side = -Math.sign(holding.units);
    const plain = side * (most ?? Math.abs(holding.units));
    const waiting = side === 0 ? ZERO : this.waiting(position, side);
    if (waiting === ZERO) return plain;
    const left = Math.max(0, -side * holding.size.plus(waiting).toNumber());
    return this.choose('pending', position, side * Math.min(left, most ?? left), plain);
  }

  /** The size that brings a position to `target` units. */
  toSize(position: FeedPosition, target: number): number {
    const from = (held: Money): number =>
      target === held.toNumber() ? 0 : money(target).minus(held).toNumber();
    const { size } = position.holding;
    const waiting = this.waiting(position);
    return waiting === ZERO
      ? from(size)
      : this.choose('pending', position, from(size.plus(waiting)), from(size));
  }

  /** The size that makes a position tie up `target`, which is a share of the portfolio's value if `relative`. */
  toValue(
    call: string,
    position: FeedPosition,
    target: number,
    relative: boolean,
    givenPrice: number | undefined,
  ): number {
    if (target === 0) return this.toSize(position, 0);
    const { ledger, timeline, rules, notices } = this.state;
    const { tape, view } = position;
    const { atOpen } = timeline;
    const known = atOpen ? position.openingPrice : tape.close;
    const rate = atOpen ? position.openingRate(known) : position.closingRate(known);
    const price = givenPrice ?? known;
    const cost = requireUnitCost(call, position, price, rate);
    const goal = relative ? target * (atOpen ? ledger.valueAt('open').value : ledger.value) : target;
    const gapFrom = (held: number): number => gapTo(goal, held * unitCost(position, known, rate), position);
    const sizeFrom = (held: number): number => {
      let size = unitsFor(position, gapFrom(held), price, rate);
      const rounds = Number.isInteger(position.instrument.scheme.p.leverage) ? 0 : MOST_ROUNDS;
      for (let round = 0; round < rounds; round++)
        size += unitsFor(position, gapFrom(held) - size * cost, price, rate);
      return size;
    };

    const waiting = this.waiting(position).toNumber();
    const alone = sizeFrom(view.size);
    const size = waiting === 0 ? alone : sizeFrom(view.size + waiting);
    const backtraders = unitsFor(
      position,
      gapTo(relative ? target * ledger.value : target, position.worth, position),
      givenPrice ?? tape.close,
      rate,
    );
    if (size !== backtraders) {
      this.choose('pending', position, size, alone);
      this.choose('target', position, alone, backtraders);
    }
    if (rules.market || size === backtraders)
      warnIfMissed(notices, position, goal, gapFrom(view.size + waiting) - size * cost, cost);
    return rules.market ? size : backtraders;
  }

  /** For sizers: the units that an amount is worth at the latest known price. */
  unitsWorth(position: FeedPosition, amount: number, whole: boolean): number {
    const { instrument, tape } = position;
    const at = (price: number, rate: number): number => {
      const units = amount / (rate * (instrument.settles ? price : instrument.worth(1, price)));
      return whole && Number.isFinite(units) ? instrument.inLots(units) : units;
    };
    const atClose = at(tape.close, position.closingRate(tape.close));
    if (!this.state.timeline.atOpen) return atClose;
    const { openingPrice } = position;
    return this.choose('target', position, at(openingPrice, position.openingRate(openingPrice)), atClose);
  }

  /** What the strategy's waiting market orders will add to a position: all of them, or those on one side. */
  waiting(position: FeedPosition, side?: number): Money {
    let sum = ZERO;
    const tickets = this.state.orders.waitingOn(position);
    for (let i = 0; i < tickets.length; i++) {
      const ticket = tickets[i];
      const counts =
        ticket.owner === this.owner && isWaitingMarketOrder(ticket) && (side ?? ticket.side) === ticket.side;
      if (counts) sum = sum.plus(ticket.remaining);
    }
    return sum;
  }

  private choose(
    code: 'pending' | 'target',
    position: FeedPosition,
    market: number,
    backtraders: number,
  ): number {
    if (market === backtraders) return market;
    const situation = (): string =>
      code === 'pending'
        ? `An order for ${position.whereAndWhen} was sized while market orders were still waiting.`
        : `An order for ${position.whereAndWhen} comes to ${market} units, where backtrader orders ${backtraders}.`;
    return this.state.rules.corrects(code, situation) ? market : backtraders;
  }
}
