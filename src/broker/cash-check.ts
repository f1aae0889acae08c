import { closingUnits, fallsShort } from './buying-power.js';
import { freedBy, waitsForSales } from './corrections/sell-first.js';
import { refuseForCash, refuseShort } from './refusals.js';
import type { BrokerState } from './state.js';
import type { Ticket } from './ticket.js';
import { anOrder } from './wording.js';

/** Checks one step's submitted orders against a running copy of cash and positions, on which each is pretended filled. */
export class CashCheck {
  private available = 0;
  /** What backtrader would also have taken from its copy: the cash of the orders that were refused. */
  private refused = 0;
  /** The orders that were pretended filled, and what each took. */
  private readonly pretended: Ticket[] = [];
  private readonly taken: number[] = [];
  /** Market orders that wait for the sales after them, with their children. */
  private readonly deferred: Ticket[] = [];
  /** The orders that are being checked, and how many had been accepted before them. */
  private batch: readonly Ticket[] = [];
  private earlier = 0;

  constructor(private readonly state: BrokerState) {}

  run(): void {
    const { orders, power } = this.state;
    const { submitted } = orders;
    if (submitted.length === 0) return;
    orders.submitted = [];
    this.available = power.available(this.state.settings.cheatOnOpen ? 'open' : 'before');
    this.refused = 0;
    const { deferred, pretended, taken } = this;
    this.batch = submitted;
    this.earlier = orders.accepted.length;
    for (let i = 0; i < submitted.length; i++) {
      const ticket = submitted[i];
      if (deferred.length > 0 && deferred.includes(ticket.bracket?.[0] as Ticket)) deferred.push(ticket);
      else this.check(ticket, i);
    }
    if (deferred.length > 0) {
      this.available += this.freedBy(orders.accepted.slice(0, this.earlier));
      for (const ticket of deferred.splice(0)) this.check(ticket, undefined);
    }
    while (pretended.length > 0) {
      pretended.pop()!.position.pretendedSize = 0;
      taken.pop();
    }
  }

  /** `place` is the order's in the batch, on its first check. */
  private check(ticket: Ticket, place: number | undefined): void {
    const { state, available } = this;
    const { orders, power } = state;
    if (ticket.ended) return;
    if (ticket.orphaned) return orders.fail(ticket, 'Rejected', 'Its bracket had ended');
    const { position, order } = ticket;
    if (ticket.fit) return this.accept(ticket, 0);
    const held = position.view.size + position.pretendedSize;
    if (
      power.account?.type === 'cash' &&
      ticket.side < 0 &&
      !ticket.exit &&
      held <= 0 &&
      position.view.size <= 0
    )
      return refuseShort(state, ticket);
    const needed = power.needed(position, held, order.size, this.priceOf(ticket), ticket);
    if (!fallsShort(available, needed)) return this.accept(ticket, needed);

    if (this.needsNoCash(ticket, held)) return this.accept(ticket, Math.min(0, needed));
    if (this.groupCovers(ticket, needed)) return this.accept(ticket, needed);
    const freed = place !== undefined && order.exectype === 'Market' ? this.freedAfter(place) : 0;
    if (waitsForSales(state, ticket, needed, available, freed)) return void this.deferred.push(ticket);
    this.refused += needed;
    refuseForCash(state, ticket, needed, available);
  }

  /** What the market orders that have not been counted yet would free. */
  private freedAfter(place: number): number {
    const others = [...this.batch.slice(place + 1), ...this.state.orders.accepted.slice(0, this.earlier)];
    return this.freedBy(others);
  }

  private accept(ticket: Ticket, needed: number): void {
    this.available -= needed;
    ticket.position.pretendedSize += ticket.order.size;
    this.pretended.push(ticket);
    this.taken.push(needed);
    this.state.orders.accept(ticket);
    if (this.refused === 0 || this.available >= this.refused) return;
    this.state.notices.note(
      'refused-alone',
      () =>
        `${anOrder(ticket)} was accepted after another was refused for lack of cash. ` +
        'backtrader would refuse it too, under either set of rules, so its result can differ.',
    );
  }

  /** The correction `exit-refused`. */
  private needsNoCash(ticket: Ticket, held: number): boolean {
    const { rules, power } = this.state;
    const { size } = ticket.order;
    const reduces = [held, ticket.position.view.size].some((each) => closingUnits(each, size) === size);
    if (!reduces && !ticket.exit) return false;
    if (ticket.exit === 'asked' || power.account) return true;
    return rules.corrects(
      'exit-refused',
      () => `${anOrder(ticket)} only reduces a position, but lacked the cash for it.`,
    );
  }

  /** The correction `oco-cash`: of orders that cancel each other, only the dearest keeps its cash. */
  private groupCovers(ticket: Ticket, needed: number): boolean {
    const dearest = new Map<Ticket[], number>();
    let spare = 0;
    [...this.pretended, ticket].forEach((each, i) => {
      const group = each.oco ?? (each.order.parent ? each.bracket : undefined);
      const cost = this.taken[i] ?? needed;
      if (!group || cost <= 0) return;
      spare += Math.min(cost, dearest.get(group) ?? 0);
      dearest.set(group, Math.max(cost, dearest.get(group) ?? 0));
    });
    if (spare === 0 || fallsShort(this.available + spare, needed)) return false;
    return this.state.rules.corrects(
      'oco-cash',
      () => `${anOrder(ticket)} lacked cash only if all orders of a group were filled.`,
    );
  }

  private priceOf({ order, venue: { tape } }: Ticket): number {
    return this.state.settings.cheatOnOpen && order.exectype === 'Market' && tape.moved
      ? tape.open
      : order.created.price;
  }

  private freedBy(others: readonly Ticket[]): number {
    return freedBy(this.state, others, (ticket) => this.priceOf(ticket));
  }
}
