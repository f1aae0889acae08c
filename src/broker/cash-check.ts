import { requireFinite } from '../checks/values.js';
import type { Account } from './position.js';
import type { CommInfoBase } from './commission.js';
import { fallsShort } from './ledger.js';
import type { Ticket } from './ticket.js';

/** A running copy of cash and positions, on which one step's submitted orders are pretended filled. */
export class CashCheck {
  cash = 0;
  private readonly pretended: Account[] = [];

  /** Starts again from the real cash and positions. */
  reset(cash: number): void {
    this.cash = cash;
    while (this.pretended.length > 0) this.pretended.pop()!.pretendedSize = 0;
  }

  /** Takes the order into the copy. If cash would be short it leaves the copy as it was, and gives the cash needed. */
  pretend({ account, order }: Ticket, price: number): number | undefined {
    const { scheme } = account.terms;
    const held = account.position.size + account.pretendedSize;
    const closing =
      held * order.size < 0 ? Math.sign(order.size) * Math.min(Math.abs(held), Math.abs(order.size)) : 0;
    const opening = order.size - closing;
    let needed = 0;
    if (closing !== 0) needed += fee(scheme, closing, price) - outlay(scheme, -closing, price);
    if (opening !== 0) needed += fee(scheme, opening, price) + outlay(scheme, opening, price);
    if (fallsShort(this.cash - needed, needed)) return needed;
    this.cash -= needed;
    account.pretendedSize += order.size;
    this.pretended.push(account);
    return undefined;
  }
}

function fee(scheme: CommInfoBase, size: number, price: number): number {
  return requireFinite('The fee from the commission scheme', scheme.getcommission(size, price));
}

function outlay(scheme: CommInfoBase, size: number, price: number): number {
  const worth = scheme.getvaluesize(size, price);
  return worth > 0 ? worth / scheme.p.leverage : worth;
}
