import { BacktestError } from '../base/errors.js';
import type { OrderOptions } from './order-options.js';
import type { OrderStatus } from './order-status.js';
import type { Order } from './order.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';

/** The queues that orders move through, and the groups (OCO and bracket) that tie them together. */
export class OrderBook {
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
  /** The OCO groups of orders that were named only after they had ended, by `ref`. */
  private readonly lateGroups: Ticket[][] = [];
  private aliveCount = 0;
  private sequence = 0;

  constructor(private readonly settings: BrokerSettings) {}

  get isEmpty(): boolean {
    return this.aliveCount === 0;
  }

  /** Every order that can still fill, oldest first. */
  tickets(): Ticket[] {
    const alive = [...this.accepted, ...this.submitted, ...this.held].filter((ticket) => !ticket.ended);
    return alive.sort((a, b) => a.order.ref - b.order.ref);
  }

  add(ticket: Ticket, { oco, parent, transmit = true }: OrderOptions): void {
    this.byRef[ticket.order.ref] = ticket;
    this.aliveCount += 1;
    if (oco) (ticket.oco = this.groupOf(oco)).push(ticket);
    if (parent && !this.joinBracket(ticket, parent)) return this.end(ticket, 'Rejected');
    if (!transmit) this.held.push(ticket);
    else if (!ticket.bracket) this.transmit(ticket);
    else {
      for (const member of ticket.bracket) if (member.order.status === 'Created') this.transmit(member);
      this.held = this.held.filter((other) => other.order.status === 'Created');
    }
  }

  accept(ticket: Ticket): void {
    ticket.sequence = ++this.sequence;
    this.accepted.push(ticket);
    ticket.become('Accepted');
  }

  /** Whether the order was still alive. */
  cancel(order: Order): boolean {
    const ticket = this.byRef[order.ref];
    // An order kept from an earlier run can have the same `ref`, but only snapshots share `info`.
    if (!ticket || ticket.order.info !== order.info) return false;
    this.end(ticket, 'Canceled');
    this.cancelPartners(ticket, Infinity, true);
    this.dissolveBracket(ticket);
    return true;
  }

  /** Ends an order that the broker was checking or trying, with all that follows for its groups. */
  fail(ticket: Ticket, status: 'Expired' | 'Margin' | 'Rejected'): void {
    this.end(ticket, status);
    this.cancelPartners(ticket, ticket.sequence || Infinity, false);
    this.dissolveBracket(ticket);
  }

  /** Does what follows for an order's groups from a fill, whole or partial. */
  filled(ticket: Ticket): void {
    const complete = ticket.order.status === 'Completed';
    if (complete) this.forget(ticket);
    this.cancelPartners(ticket, ticket.sequence, false);
    if (!complete || !ticket.bracket) return;
    if (!ticket.order.parent) this.released.push(...ticket.bracket);
    else this.dissolveBracket(ticket);
  }

  activateChildren(): void {
    if (this.released.length === 0) return;
    for (const ticket of this.released) ticket.active = true;
    this.released = [];
  }

  /** Drops the accepted orders that have ended. */
  sweep(): void {
    const { accepted } = this;
    let kept = 0;
    for (let i = 0; i < accepted.length; i++) if (!accepted[i].ended) accepted[kept++] = accepted[i];
    while (accepted.length > kept) accepted.pop();
  }

  private groupOf({ ref }: Order): Ticket[] {
    const partner = this.byRef[ref];
    return partner ? (partner.oco ??= [partner]) : (this.lateGroups[ref] ??= []);
  }

  /** Gives false if the parent has ended without completing. */
  private joinBracket(child: Ticket, parent: Order): boolean {
    if (parent.parent) {
      throw new BacktestError(
        `Order ${parent.ref} is itself a child. Give the bracket's first order as the parent.`,
      );
    }
    const head = this.byRef[parent.ref];
    // After the parent has completed, a new child works at once and joins those that are still alive.
    const family = head
      ? (head.bracket ??= [head])
      : this.tickets().find((other) => other !== child && other.order.parent?.ref === parent.ref)?.bracket;
    (child.bracket = family ?? []).push(child);
    child.active = !head;
    return head !== undefined || parent.status === 'Completed';
  }

  private transmit(ticket: Ticket): void {
    if (!this.settings.checksubmit) return this.accept(ticket);
    this.submitted.push(ticket);
    ticket.become('Submitted');
  }

  private forget({ order }: Ticket): void {
    this.byRef[order.ref] = undefined;
    this.aliveCount -= 1;
  }

  private end(ticket: Ticket, status: OrderStatus): void {
    this.forget(ticket);
    ticket.become(status);
  }

  /** Cancels the rest of an OCO group: those before `position` in the queue first, and newest first. */
  private cancelPartners(ticket: Ticket, position: number, uncheckedToo: boolean): void {
    if (!ticket.oco) return;
    const others = ticket.oco.filter(
      (other) => other !== ticket && !other.ended && (uncheckedToo || other.sequence > 0),
    );
    const rank = (other: Ticket): number => Number(other.sequence > position);
    others.sort((a, b) => rank(a) - rank(b) || b.order.ref - a.order.ref);
    for (const other of others) this.end(other, 'Canceled');
    // A child left waiting for a cancelled parent could never fill.
    for (const other of others) if (!other.order.parent) this.dissolveBracket(other);
  }

  /** Cancels a bracket's other members. Those that await the cash check will be rejected by it. */
  private dissolveBracket({ bracket }: Ticket): void {
    for (const member of bracket ?? []) {
      if (member.ended) continue;
      if (member.order.status === 'Submitted') member.orphaned = true;
      else {
        this.end(member, 'Canceled');
        this.cancelPartners(member, Infinity, false);
      }
    }
  }
}
