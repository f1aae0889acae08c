import { BacktestError } from '../base/errors.js';
import type { Rules } from '../base/rules.js';
import { keepsExits } from './corrections/reduce-only.js';
import type { OrderStatus } from './order-status.js';
import type { Order } from './order.js';
import type { FeedPosition } from './position.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';

const PARTNER_ENDED = 'Another order of its group was filled or ended';

/** The orders that can still fill: the queues that they move through, and the groups (OCO and bracket) that tie them. */
export class OpenOrders {
  /** Waiting for the cash check, oldest first. */
  submitted: Ticket[] = [];
  /** Accepted, oldest first. Those that have ended stay until `sweep`. */
  readonly accepted: Ticket[] = [];
  /** Children whose parent completed on this step. */
  private released: Ticket[] = [];
  /** Made with `transmit: false`. */
  private held: Ticket[] = [];
  /** The orders that can still fill, at their `ref`. A Map would reallocate itself on almost every order. */
  private readonly byRef: (Ticket | undefined)[] = [undefined];
  /** The OCO groups of orders that have ended, by the `info` that an order shares with its snapshots. */
  private readonly pastGroups = new WeakMap<object, Ticket[]>();
  /** For each position, its market orders and exits. Those that have ended are dropped when the list is read. */
  private readonly watched: Ticket[][] = [];
  private aliveCount = 0;
  private sequence = 0;

  constructor(
    private readonly settings: BrokerSettings,
    private readonly rules: Rules,
  ) {}

  get isEmpty(): boolean {
    return this.aliveCount === 0;
  }

  /** Whether the queues hold nothing, not even an order that has ended. */
  get isIdle(): boolean {
    return this.submitted.length + this.accepted.length === 0;
  }

  /** Every order that can still fill, oldest first. */
  tickets(): Ticket[] {
    const alive = [...this.accepted, ...this.submitted, ...this.held].filter((ticket) => !ticket.ended);
    return alive.sort((a, b) => a.order.ref - b.order.ref);
  }

  /** The market orders and exits that wait on a position. The list must not be kept. */
  waitingOn(position: FeedPosition): Ticket[] {
    return dropEnded((this.watched[position.index] ??= []));
  }

  /** An order as it is now, given itself or a snapshot. One of an earlier run can have the same `ref`, but not `info`. */
  ticketOf(order: Order): Ticket | undefined {
    const ticket = this.byRef[order.ref];
    return ticket?.order.info === order.info ? ticket : undefined;
  }

  add(ticket: Ticket, oco: Order | null | undefined, parent: Order | null, transmit: boolean): void {
    this.register(ticket);
    if (oco) (ticket.oco = dropEnded(this.groupOf(oco))).push(ticket);
    if (parent && !this.joinBracket(ticket, parent))
      return this.end(ticket, 'Rejected', 'Its parent had ended unfilled');
    if (!transmit) this.held.push(ticket);
    else if (!ticket.bracket) this.transmit(ticket);
    else this.transmitAll(ticket.bracket);
  }

  /** Takes in an order that needs no check. */
  addAccepted(ticket: Ticket): void {
    this.register(ticket);
    this.accept(ticket);
  }

  accept(ticket: Ticket): void {
    ticket.sequence = ++this.sequence;
    this.accepted.push(ticket);
    ticket.become('Accepted');
  }

  /** `reason` is null where the strategy asked for it. */
  cancel(ticket: Ticket, reason: string | null): void {
    this.end(ticket, 'Canceled', reason);
    this.cancelPartners(ticket, Infinity, true);
    this.dissolveBracket(ticket);
  }

  /** Cancels the orders that are `chosen`, and leaves no exit of theirs behind. */
  cancelAll(reason: string, chosen: (ticket: Ticket) => boolean): void {
    if (!this.isEmpty)
      for (const ticket of this.tickets().filter(chosen)) this.end(ticket, 'Canceled', reason);
  }

  /** Ends an order that the broker was checking or trying, with all that follows for its groups. */
  fail(ticket: Ticket, status: 'Expired' | 'Margin' | 'Rejected', reason: string): void {
    this.end(ticket, status, reason);
    this.cancelPartners(ticket, ticket.sequence || Infinity, false);
    this.dissolveBracket(ticket);
  }

  /** Does what follows for an order's groups from a fill, whole or partial. */
  filled(ticket: Ticket): void {
    const complete = ticket.order.status === 'Completed';
    if (complete) this.forget(ticket);
    this.cancelPartners(ticket, ticket.sequence, false);
    if (!complete || !ticket.bracket) return;
    if (!ticket.order.parent) this.release(ticket);
    else this.dissolveBracket(ticket);
  }

  activateChildren(): void {
    const { released } = this;
    while (released.length > 0) {
      const child = released.pop()!;
      child.active = true;
      child.judgeMaker(true);
    }
  }

  /** Drops the accepted orders that have ended. */
  sweep(): void {
    dropEnded(this.accepted);
  }

  private register(ticket: Ticket): void {
    this.byRef[ticket.order.ref] = ticket;
    this.aliveCount += 1;
    if (ticket.exit || ticket.order.exectype === 'Market') this.waitingOn(ticket.position).push(ticket);
  }

  private groupOf(member: Order): Ticket[] {
    const partner = this.ticketOf(member);
    if (partner) return (partner.oco ??= [partner]);
    if (!this.pastGroups.has(member.info)) this.pastGroups.set(member.info, []);
    return this.pastGroups.get(member.info)!;
  }

  /** Gives false if the parent has ended with nothing filled. */
  private joinBracket(child: Ticket, parent: Order): boolean {
    if (parent.parent) {
      throw new BacktestError(
        `Order ${parent.ref} is itself a child. Give the bracket's first order as the parent.`,
      );
    }
    const head = this.ticketOf(parent);
    // After the parent has completed, a new child works at once and joins those that are still alive.
    const family = head
      ? (head.bracket ??= [head])
      : this.tickets().find((other) => other !== child && other.order.parent?.ref === parent.ref)?.bracket;
    (child.bracket = family ?? []).push(child);
    child.active = !head;
    return head !== undefined || parent.executed.size !== 0;
  }

  private transmit(ticket: Ticket): void {
    if (!this.settings.checksubmit) return this.accept(ticket);
    this.submitted.push(ticket);
    ticket.become('Submitted');
  }

  private transmitAll(bracket: readonly Ticket[]): void {
    const { held } = this;
    for (let i = 0; i < bracket.length; i++)
      if (bracket[i].order.status === 'Created') this.transmit(bracket[i]);
    // Mostly they are the newest.
    while (held.length > 0 && held[held.length - 1].order.status !== 'Created') held.pop();
    if (held.length > 0) this.held = held.filter(({ order }) => order.status === 'Created');
  }

  /** Lets an entry's children work from the next bar on. Exits for all of it are cut to what it came to. */
  private release({ bracket, order }: Ticket): void {
    const short = order.executed.size !== order.created.size;
    for (let i = 0; i < bracket!.length; i++) {
      const member = bracket![i];
      if (member.ended) continue;
      this.released.push(member);
      const tooLarge = Math.abs(member.order.executed.remsize) > Math.abs(order.executed.size);
      if (short && member.exit && tooLarge) member.cutTo(-order.executed.size);
    }
  }

  private forget({ order, oco }: Ticket): void {
    this.byRef[order.ref] = undefined;
    this.aliveCount -= 1;
    if (oco) this.pastGroups.set(order.info, oco);
  }

  private end(ticket: Ticket, status: OrderStatus, reason: string | null): void {
    const wasHeld = ticket.order.status === 'Created';
    this.forget(ticket);
    ticket.become(status, reason);
    if (wasHeld) dropEnded(this.held);
  }

  /** Cancels the rest of an OCO group: those before `position` in the queue first, and newest first. */
  private cancelPartners(ticket: Ticket, position: number, uncheckedToo: boolean): void {
    if (ticket.oco) this.cancelRest(ticket.oco, ticket, position, uncheckedToo);
  }

  private cancelRest(oco: Ticket[], ticket: Ticket, position: number, uncheckedToo: boolean): void {
    const others = oco.filter(
      (other) => other !== ticket && !other.ended && (uncheckedToo || other.sequence > 0),
    );
    const rank = (other: Ticket): number => Number(other.sequence > position);
    others.sort((a, b) => rank(a) - rank(b) || b.order.ref - a.order.ref);
    for (const other of others) this.end(other, 'Canceled', PARTNER_ENDED);
    dropEnded(oco);
    // A child left waiting for a cancelled parent could never fill.
    for (const other of others) if (!other.order.parent) this.dissolveBracket(other);
  }

  /** Cancels a bracket's other members. Those that await the cash check will be rejected by it. */
  private dissolveBracket(ticket: Ticket): void {
    if (!ticket.bracket) return;
    if (keepsExits(ticket, this.rules)) return this.release(ticket);
    for (let i = 0; i < ticket.bracket.length; i++) {
      const member = ticket.bracket[i];
      if (member.ended) continue;
      if (member.order.status === 'Submitted') member.orphaned = true;
      else {
        this.end(member, 'Canceled', PARTNER_ENDED);
        this.cancelPartners(member, Infinity, false);
      }
    }
  }
}

function dropEnded(tickets: Ticket[]): Ticket[] {
  let kept = 0;
  while (kept < tickets.length && !tickets[kept].ended) kept++;
  for (let i = kept + 1; i < tickets.length; i++) if (!tickets[i].ended) tickets[kept++] = tickets[i];
  while (tickets.length > kept) tickets.pop();
  return tickets;
}
