import type { Rules } from '../base/rules.js';
import { type Money, money, ZERO } from '../money/money.js';
import type { Leg } from './holding.js';
import type { FeedPosition, When } from './position.js';

/** What a leg did to the account. */
export interface Booking extends Leg {
  /** Closed units at the position's average price, or opened units at the fill price. For futures, margin. */
  readonly value: Money;
  readonly pnl: Money;
}

/** What trading has cost so far, in the account's currency. What was earned is negative. */
export interface Costs {
  /** Commissions, without interest. */
  readonly fees: number;
  /** What half the spread took of each fill. It is inside the fill prices. */
  readonly spread: number;
  /** The same for slippage. */
  readonly slippage: number;
  readonly funding: number;
  /** On positions and on cash. */
  readonly interest: number;
}

/** The portfolio at some prices. */
export interface Valuation {
  readonly value: number;
  /** The sum of the positions' exposures, without their signs. */
  readonly gross: number;
}

/** Cash and positions. Money is exact and changes only when something happens; valuation is floating point. */
export class Ledger {
  /** The positions that hold something. */
  readonly open: FeedPosition[] = [];
  /** The portfolio's value at the last close. */
  value: number;
  /** Whether that close found nothing but stocks that are held long and paid for, on bars that stayed above 0. */
  isSafe = true;
  /** Whether a closing fill reports the interest that its position has paid. */
  reportsInterest = true;
  spread = 0;
  slippage = 0;
  private readonly paid = { fees: ZERO, funding: ZERO, interest: ZERO };
  /** Cash without the settled profit of open futures. */
  private exact: Money;
  private exactAsNumber: number;
  private settled = 0;

  constructor(
    cash: number,
    private readonly rules: Rules,
  ) {
    this.exact = money(cash);
    this.value = this.exactAsNumber = cash;
  }

  get cash(): number {
    return this.exactAsNumber + this.settled;
  }

  get costs(): Costs {
    const { spread, slippage, paid } = this;
    return {
      fees: paid.fees.toNumber(),
      spread,
      slippage,
      funding: paid.funding.toNumber(),
      interest: paid.interest.toNumber(),
    };
  }

  credit(amount: Money): void {
    this.setExact(this.exact.plus(amount));
  }

  charge(kind: 'funding' | 'interest', amount: Money): void {
    this.paid[kind] = this.paid[kind].plus(amount);
    this.setExact(this.exact.minus(amount));
  }

  setCash(cash: number): void {
    this.setExact(money(cash - this.settled));
  }

  /** Books a leg that reduces the position. */
  close(position: FeedPosition, leg: Leg): Booking {
    const { holding, instrument, accrued } = position;
    const { size, units, price, amount, fee, rate } = leg;
    const worth = instrument.exactWorth(size, holding.price, holding.shareOf(holding.cost, leg));
    const tiedUp = rate ? holding.shareOf(holding.paid, leg) : instrument.exactOutlay(worth);
    const pnl = instrument.reduce(holding, leg);
    this.setExact(
      (instrument.plain ? this.exact.minus(amount) : this.exact.plus(tiedUp).plus(pnl)).minus(fee),
    );
    position.accrued = ZERO;
    if (holding.units === 0) {
      position.generation += 1;
      this.open.splice(this.open.indexOf(position), 1);
    }
    this.changed(position, fee);
    const reported = this.reportsInterest ? fee.plus(accrued) : fee;
    return { size, units, price, amount, fee: reported, rate, value: rate ? worth.times(rate) : worth, pnl };
  }

  /** Books a leg that adds to the position. */
  extend(position: FeedPosition, leg: Leg): Booking {
    const { holding, instrument } = position;
    const { size, units, price, amount, fee, rate } = leg;
    const worth = instrument.exactWorth(size, price, amount);
    const outlay = instrument.exactOutlay(worth);
    this.setExact(this.exact.minus(rate ? outlay.times(rate) : outlay).minus(fee));
    if (holding.units === 0) {
      this.open.push(position);
      position.interestDay = position.today;
    }
    instrument.increase(holding, leg);
    position.mark = price;
    this.changed(position, fee);
    return { size, units, price, amount, fee, rate, value: rate ? worth.times(rate) : worth, pnl: ZERO };
  }

  split(position: FeedPosition, ratio: number): void {
    const { holding, instrument } = position;
    const margin = (): Money =>
      instrument.exactOutlay(instrument.exactWorth(holding.size, holding.price, holding.cost));
    const before = margin();
    holding.split(ratio);
    // A fixed margin is tied up for each of the new units.
    if (instrument.settles && holding.units !== 0)
      this.credit(before.minus(margin()).times(money(position.openingRate(position.openingPrice))));
    position.mark /= ratio;
    this.changed(position, ZERO);
  }

  /** Settles futures at the close, and works out `value`. */
  markToClose(): void {
    const { open } = this;
    let equity = 0;
    for (let i = 0; i < open.length; i++) {
      const { instrument, view, tape } = open[i];
      if (!(instrument.plain && view.size > 0 && tape.low > 0)) return this.markFrom(i, equity);
      equity += view.size * tape.close;
    }
    this.isSafe = true;
    this.value = this.exactAsNumber + equity;
  }

  /** Goes on from the first position that is not safe, with the `equity` of those before it. */
  private markFrom(first: number, equity: number): void {
    const { open } = this;
    let settles = false;
    for (let i = first; i < open.length; i++) {
      const position = open[i];
      const { close } = position.tape;
      equity += position.equityAt(close, position.closingRate(close));
      if (!position.instrument.settles) continue;
      settles = true;
      position.mark = close;
      equity += this.marginCountedTwice(position);
    }
    if (settles) this.settle();
    this.isSafe = false;
    this.value = this.exactAsNumber + equity;
  }

  /** The portfolio at a point of the current bars. `one` position may stand at a `price` of its own. */
  valueAt(when: When, one?: FeedPosition, price = NaN): Valuation {
    let value = this.exactAsNumber;
    let gross = 0;
    for (const position of this.open) {
      const at = position === one ? price : position.priceAt(when);
      const rate = when === 'close' ? position.closingRate(at) : position.openingRate(at);
      value += position.equityAt(at, rate);
      gross += Math.abs(position.instrument.exposure(position.view.size, at)) * rate;
    }
    return { value, gross };
  }

  /** backtrader values a margin that follows the price at the close, though the move is in cash already. */
  private marginCountedTwice(position: FeedPosition): number {
    const { instrument, view, mark } = position;
    const change = instrument.outlay(view.size, mark) - instrument.outlay(view.size, view.price);
    if (change === 0) return 0;
    const situation = (): string => `The margin of ${position.whereAndWhen} moves with its price.`;
    return this.rules.corrects('margin-value', situation) ? 0 : change * position.closingRate(mark);
  }

  private settle(): void {
    let settled = 0;
    for (const position of this.open) {
      const { instrument, view, mark } = position;
      if (instrument.settles)
        settled += instrument.profit(view.size, view.price, mark) * position.closingRate(mark);
    }
    this.settled = settled;
  }

  private changed(position: FeedPosition, fee: Money): void {
    this.paid.fees = this.paid.fees.plus(fee);
    position.publish();
    if (position.instrument.settles) this.settle();
  }

  private setExact(cash: Money): void {
    this.exact = cash;
    this.exactAsNumber = cash.toNumber();
  }
}
