import { requireNonNegative } from '../checks/values.js';
import { money, ZERO } from '../money/money.js';
import type { Notices } from '../base/notices.js';
import { warnOfBracketAssumption, warnOfShortCash, whereAndWhen } from './broker-warnings.js';
import { CashCheck } from './cash-check.js';
import type { Booking, Ledger } from './ledger.js';
import { Matcher } from './matcher.js';
import type { OrderBook } from './order-book.js';
import type { BrokerSettings } from './settings.js';
import type { Ticket } from './ticket.js';

/** Takes orders through the cash check and the bar, and books their fills. */
export class Execution {
  private readonly matcher: Matcher;
  private readonly check = new CashCheck();

  constructor(
    private readonly settings: BrokerSettings,
    private readonly book: OrderBook,
    private readonly ledger: Ledger,
    private readonly warnings: Notices,
  ) {
    this.matcher = new Matcher(settings);
  }

  checkSubmitted(): void {
    const { book, check } = this;
    const { submitted } = book;
    if (submitted.length === 0) return;
    book.submitted = [];
    check.reset(this.ledger.cash);
    for (const ticket of submitted) {
      if (ticket.ended) continue;
      if (ticket.orphaned) {
        book.fail(ticket, 'Rejected');
        continue;
      }
      const needed = check.pretend(ticket, this.checkPrice(ticket));
      if (needed === undefined) book.accept(ticket);
      else this.refuse(ticket, needed, check.cash);
    }
  }

  tryAccepted(step: number): void {
    const { book, matcher } = this;
    const { accepted } = book;
    for (let i = 0; i < accepted.length; i++) {
      const ticket = accepted[i];
      if (ticket.ended) continue;
      const { order, account } = ticket;
      if (order.valid !== null && order.exectype !== 'Market' && account.playback.time > order.valid) {
        book.fail(ticket, 'Expired');
      } else if (ticket.active) {
        const follows = ticket.trails && !ticket.triggered && account.playback.clock.moved;
        const price = matcher.match(ticket);
        if (price !== null) this.fill(ticket, price, step);
        if (follows && !ticket.ended) ticket.trail(account.playback.close);
      }
    }
    book.sweep();
  }

  private checkPrice({ order, account }: Ticket): number {
    const { ticks, tick, clock } = account.playback;
    const atOpen = this.settings.cheatOnOpen && order.exectype === 'Market' && clock.moved;
    return atOpen ? ticks.columns.open[tick] : order.created.price;
  }

  private fill(ticket: Ticket, price: number, step: number): void {
    const { ledger, matcher } = this;
    const { order, account } = ticket;
    const wanted = order.executed.remsize;
    const units = this.fillable(ticket, price);
    if (units === 0) return;
    const size = units === wanted ? ticket.remaining : money(units);

    let closed: Booking | undefined;
    let opened: Booking | number | undefined;
    const held = account.holding.units;
    const closing = account.holding.closingPart(size, units);
    const onlyCloses = closing !== ZERO && Math.abs(units) <= Math.abs(held);
    if (closing !== ZERO)
      closed = ledger.close(account, ledger.quote(account, closing, onlyCloses ? units : -held, price));
    if (!onlyCloses) {
      const opening = size.minus(closing);
      opened = ledger.extend(account, ledger.quote(account, opening, opening.toNumber(), price));
    }

    const second = typeof opened === 'number' ? undefined : opened;
    const legs = closed && second ? [closed, second] : closed ? [closed] : second && [second];
    if (legs) {
      if (ticket.bracket && order.exectype !== 'Close')
        warnOfBracketAssumption(this.warnings, ticket, matcher.bar);
      ticket.addFill(legs, matcher.time, units === wanted && opened === second);
      ticket.client.trades.record(account, order, legs, step);
      this.book.filled(ticket);
    }
    if (typeof opened === 'number') this.refuse(ticket, opened, ledger.cash);
  }

  /** The signed size that the filler lets through. */
  private fillable({ order, side, account }: Ticket, price: number): number {
    const { filler } = this.settings;
    const wanted = order.executed.remsize;
    if (!filler) return wanted;
    const most = filler.size(order, price, this.matcher.bar);
    if (most === 0) {
      this.warnings.warn(
        'no volume',
        () =>
          `The filler let nothing through for ${whereAndWhen(account)}, whose volume was ${this.matcher.bar.volume}.`,
      );
    }
    return most >= side * wanted ? wanted : side * requireNonNegative('The size from the filler', most);
  }

  private refuse(ticket: Ticket, needed: number, held: number): void {
    warnOfShortCash(this.warnings, ticket, needed, held);
    this.book.fail(ticket, 'Margin');
  }
}
