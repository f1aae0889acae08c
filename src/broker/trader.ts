import { requireFinite, requireKeys } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { toFifteenDigits } from '../money/steps.js';
import { type BracketOptions, planBracket } from './bracket.js';
import type { CommInfoBase } from './commission.js';
import { isAfterSession } from './corrections/day-order.js';
import { stopBehind } from './corrections/trailing.js';
import { checkOrderOptions, ORDER_OPTIONS, type OrderOptions } from './order-options.js';
import type { OrderOwner } from './order-owner.js';
import { warnOfCall } from './order-slips.js';
import { Order } from './order.js';
import type { FeedPosition } from './position.js';
import type { Simulator } from './simulator.js';
import type { BrokerState } from './state.js';
import { Targets } from './targets.js';
import { checkWeights, type Weights } from './weights.js';

/** The options of the `order_target_*` calls. */
export interface TargetOptions extends Omit<OrderOptions, 'size'> {
  /** The size, worth or fraction of the portfolio to end up with. Negative is short. */
  target: number;
}

export type { Weights };

/** What the trader needs of a sizer. */
export interface Sizing {
  _getsizing(comminfo: CommInfoBase, cash: number, data: DataFeed, isbuy: boolean): number;
}

const TARGET_OPTIONS = ['target', ...ORDER_OPTIONS.filter((name) => name !== 'size')];

/** Turns one strategy's calls into orders with a definite size. */
export class Trader {
  readonly targets: Targets;
  sizer: Sizing | undefined = undefined;
  sizerWasAsked = false;
  readonly state: BrokerState;

  constructor(
    private readonly simulator: Simulator,
    readonly owner: OrderOwner,
  ) {
    this.state = simulator.state;
    this.targets = new Targets(this.state, owner);
  }

  /** The orders that were made with `transmit: false`, and are still held back. */
  get untransmitted(): Order[] {
    const held = this.state.orders
      .tickets()
      .filter(({ owner, order }) => owner === this.owner && order.status === 'Created');
    return held.map(({ order }) => order);
  }

  positionOf(data: DataFeed | string | undefined): FeedPosition {
    return data === undefined ? this.state.positions[0] : this.state.positionOf(data);
  }

  /** `side` is 1 to buy and −1 to sell. */
  order(side: number, options: OrderOptions): Order | null {
    const call = side > 0 ? 'buy()' : 'sell()';
    requireKeys(side > 0 ? 'option of buy()' : 'option of sell()', options, ORDER_OPTIONS);
    const venue = this.venueOf(call, options);
    const size = this.sizeOf(venue, side, options);
    if (size !== 0) warnOfCall.order(this.state, venue, side, options);
    return this.submit(venue, size, options);
  }

  close(options: OrderOptions): Order | null {
    requireKeys('option of close()', options, ORDER_OPTIONS);
    const venue = this.venueOf('close()', options);
    const most = options.size == null ? undefined : Math.abs(requireFinite("The order's size", options.size));
    return this.submit(venue, this.inSteps(venue, this.targets.toClose(venue, most)), options, 'close');
  }

  bracket(side: number, options: BracketOptions): Order[] {
    const members = planBracket(side, options);
    const venue = this.venueOf(side > 0 ? 'buy_bracket()' : 'sell_bracket()', options);
    const size = this.sizeOf(venue, side, options);
    const orders: Order[] = [];
    if (size !== 0) warnOfCall.bracket(this.state, venue, side, options);
    for (let i = 0; size !== 0 && i < members.length; i++) {
      if (i > 0) members[i].parent = orders[0];
      orders.push(this.submit(venue, i === 0 ? size : -size, members[i], 'bracket')!);
    }
    return orders;
  }

  /** `kind` says what the target is. */
  target(kind: 'size' | 'value' | 'percent', options: TargetOptions): Order | null {
    const call = `order_target_${kind}()`;
    requireKeys(`option of ${call}`, options, TARGET_OPTIONS);
    const venue = this.venueOf(call, options);
    const target = requireFinite(`The target of ${call}`, options.target);
    const price = options.price == null ? undefined : requireFinite("The order's price", options.price);
    if (target !== 0) this.state.requirePrice(venue);
    if (kind === 'percent') warnOfCall.fraction(this.state, call, target);
    const size =
      kind === 'size'
        ? this.targets.toSize(venue, target)
        : this.targets.toValue(call, venue, target, kind === 'percent', price);
    return this.submit(venue, this.inSteps(venue, size), options, 'target');
  }

  rebalance(weights: Weights): void {
    this.simulator.rebalance(this.owner, checkWeights(this.state, weights));
  }

  /** What the sizer gives, or 1 without one. */
  sizing(position: FeedPosition, isbuy: boolean): number {
    if (!this.sizer) return 1;
    this.sizerWasAsked = true;
    this.state.requirePrice(position);
    const size = this.sizer._getsizing(
      position.instrument.scheme,
      this.state.ledger.cash,
      position.data,
      isbuy,
    );
    return Number.isFinite(size) ? size : requireFinite(`The size from ${this.sizer.constructor.name}`, size);
  }

  private venueOf(call: string, options: Pick<OrderOptions, 'data'>): FeedPosition {
    if (options.data === undefined && 'data' in options) warnOfCall.undefinedFeed(this.state, call);
    return this.positionOf(options.data);
  }

  private sizeOf(venue: FeedPosition, side: number, options: Pick<OrderOptions, 'size'>): number {
    const given = options.size != null;
    const wanted = Math.abs(
      given ? requireFinite("The order's size", options.size) : this.sizing(venue, side > 0),
    );
    const size = this.inSteps(venue, side * wanted);
    if (size === 0) warnOfCall.zeroSize(this.state, venue, wanted, given);
    return size;
  }

  /** A size in 15 digits and whole lots, unless it closes the whole position. */
  private inSteps({ holder, instrument }: FeedPosition, size: number): number {
    const held = holder.holding.units;
    const short = toFifteenDigits(size);
    if (held !== 0 && short === -toFifteenDigits(held)) return -held;
    return instrument.lot === null ? short : instrument.inLots(short);
  }

  /** `size` is negative for a sell. `call` is any but `buy` and `sell`. A bracket's options have been checked. */
  private submit(
    venue: FeedPosition,
    size: number,
    options: OrderOptions,
    call?: 'close' | 'target' | 'bracket',
  ): Order | null {
    if (size === 0) return null;
    const { state, owner } = this;
    if (call !== 'bracket') checkOrderOptions(options);
    state.requirePrice(venue);
    const parent = options.parent ? this.current(options.parent) : null;
    const ticket = state.newTicket(
      owner,
      venue,
      size,
      parent === (options.parent ?? null) ? options : { ...options, parent },
    );
    const { order, position } = ticket;
    const held = position.holding.units;
    const leavesBracket =
      parent !== null && parent.size * size < 0 && state.positionOf(parent.data).holder === position;
    if (options.reduce_only !== false && (call === 'close' || leavesBracket)) ticket.exit ??= 'implied';
    if (ticket.exit && state.rules.market) ticket.amend('reduce_only', true);
    ticket.aimsAtPosition =
      call === 'close' || call === 'target' || (ticket.exit !== undefined && parent === null);
    ticket.fit = !ticket.exit && (options.fit ?? state.settings.fit);
    ticket.hadPosition = held * size < 0;
    const rests = order.exectype !== 'Market' && order.exectype !== 'Close';
    if (rests && size === -(held || (parent ? 0 : this.targets.waiting(position).toNumber())))
      ticket.against = position.generation;
    if (options.valid === Order.DAY) ticket.afterSession = isAfterSession(ticket);
    if (ticket.trails) ticket.moveStop(stopBehind(ticket, order.created.price, state.rules));
    state.orders.add(ticket, options.oco, parent, options.transmit ?? true);
    if (order.status === 'Rejected') warnOfCall.deadParent(state, ticket);
    return order;
  }

  /** An order as it is now, given itself or a snapshot. */
  private current(order: Order): Order {
    const { state } = this;
    return state.orders.ticketOf(order)?.order ?? state.findOrder(order.ref) ?? order;
  }
}
