import { requireFinite } from '../checks/values.js';
import { Money, money, ZERO } from '../money/money.js';
import { DAY } from '../time/timeframe.js';
import type { Account } from './position.js';
import type { Leg } from './holding.js';

/** What a leg did to the account. */
export interface Booking extends Leg {
  /** Closed units at the position's average price, or opened units at the fill price. For futures, margin. */
  readonly value: Money;
  readonly pnl: Money;
}

/** A size worked out as cash / price can cost a rounding error more than the cash. */
const ROUNDING = 1e-14;

/** Whether cash that would be `left` after paying `needed` is really short. */
export function fallsShort(left: number, needed: number): boolean {
  return left < -ROUNDING * Math.abs(needed);
}

/** Cash and positions. Money is exact and changes only when something happens; valuation is floating point. */
export class Ledger {
  /** The accounts that hold something. */
  readonly open: Account[] = [];
  /** What all positions added to cash at the last close. */
  equity = 0;
  /** All interest taken so far. */
  interest = ZERO;
  /** Cash without the settled profit of open futures. */
  private exact: Money;
  private exactAsNumber: number;
  private settled = 0;

  constructor(cash: number) {
    this.exact = money(cash);
    this.exactAsNumber = cash;
  }

  get cash(): number {
    return this.exactAsNumber + this.settled;
  }

  credit(amount: Money): void {
    this.setExact(this.exact.plus(amount));
  }

  setCash(cash: number): void {
    this.setExact(money(cash));
  }

  /** Prices a leg without booking it. */
  quote(account: Account, size: Money, units: number, price: number): Leg {
    const amount = size.times(Money.ofPrice(price));
    return { size, units, price, amount, fee: account.terms.fee(size, units, price, amount) };
  }

  /** Books a leg that reduces the position. */
  close(account: Account, leg: Leg): Booking {
    const { holding, terms, accrued } = account;
    const { size, units, price, amount, fee } = leg;
    const average = holding.price;
    const cost = holding.reduce(leg);
    const value = terms.worth(size, average, cost);
    const pnl = terms.profit(cost, amount);
    const gross = terms.plain ? this.exact.minus(amount) : this.exact.plus(terms.outlay(value)).plus(pnl);
    this.setExact(gross.minus(fee));
    account.accrued = ZERO;
    if (holding.units === 0) this.open.splice(this.open.indexOf(account), 1);
    this.changed(account);
    return { size, units, price, amount, fee: fee.plus(accrued), value, pnl };
  }

  /** Books a leg that adds to the position. If cash is short it books nothing, and gives the cash needed. */
  extend(account: Account, leg: Leg): Booking | number {
    const { holding, terms } = account;
    const { size, units, price, amount, fee } = leg;
    const value = terms.worth(size, price, amount);
    const needed = terms.outlay(value).plus(fee);
    const left = this.exact.minus(needed);
    const leftAsNumber = left.toNumber();
    const cash = leftAsNumber + this.settled;
    if (cash < 0 && fallsShort(cash, needed.toNumber())) return needed.toNumber();
    this.exact = left;
    this.exactAsNumber = leftAsNumber;
    if (holding.units === 0) {
      this.open.push(account);
      account.interestDay = account.today;
    }
    holding.increase(leg);
    account.mark = price;
    this.changed(account);
    return { size, units, price, amount, fee, value, pnl: ZERO };
  }

  split(account: Account, ratio: number): void {
    account.holding.split(ratio);
    account.mark /= ratio;
    this.changed(account);
  }

  takeInterest(): void {
    for (const account of this.open) {
      const days = Math.round((account.today - account.interestDay) / DAY);
      if (days <= 0) continue;
      account.interestDay += days * DAY;
      const { data, position, terms } = account;
      if (!terms.chargesInterest) continue;
      const interest = terms.scheme._get_credit_interest(data, position.size, position.price, days);
      const due = money(requireFinite(`The interest from ${terms.scheme.constructor.name}`, interest));
      if (due === ZERO) continue;
      account.accrued = account.accrued.plus(due);
      this.interest = this.interest.plus(due);
      this.credit(due.neg());
    }
  }

  /** Settles futures at the close, and works out `equity`. */
  markToClose(): void {
    const { open } = this;
    let equity = 0;
    let settled = 0;
    for (let i = 0; i < open.length; i++) {
      const account = open[i];
      equity += account.equity;
      if (account.terms.plain) continue;
      account.mark = account.playback.close;
      settled += account.settled;
    }
    this.settled = settled;
    this.equity = equity;
  }

  private changed(account: Account): void {
    account.publish();
    if (!account.terms.scheme.stocklike)
      this.settled = this.open.reduce((sum, each) => sum + each.settled, 0);
  }

  private setExact(cash: Money): void {
    this.exact = cash;
    this.exactAsNumber = cash.toNumber();
  }
}
