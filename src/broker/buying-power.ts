import { toFifteenDigits, toMultiple } from '../money/steps.js';
import type { AccountRules } from './account-options.js';
import type { Ledger } from './ledger.js';
import type { FeedPosition } from './position.js';

/** A size worked out as cash / price can cost a rounding error more than the cash. */
const ROUNDING = 1e-14;

/** Whether `available` is really less than what is `needed`. */
export function fallsShort(available: number, needed: number): boolean {
  return available - needed < -ROUNDING * Math.abs(needed);
}

/** The part of an order of `size` that closes a position of `held`. */
export function closingUnits(held: number, size: number): number {
  return held * size < 0 ? Math.sign(size) * Math.min(Math.abs(held), Math.abs(size)) : 0;
}

/**
 * What the account can still pay for, and what an order needs of that. Both are cash, except in a margin account,
 * where they are the value that exposure has not claimed yet.
 */
export class BuyingPower {
  /** Null for backtrader's account. */
  account: AccountRules | null = null;

  constructor(private readonly ledger: Ledger) {}

  get onMargin(): boolean {
    return this.account?.type === 'margin';
  }

  /** What is available at the current opens or closes, with one position perhaps at a price of its own. */
  available(when: 'open' | 'close', position?: FeedPosition, price?: number): number {
    if (!this.onMargin) return this.ledger.cash;
    const { value, gross } = this.ledger.valueAt(when, position, price);
    return value - gross / this.account!.max_leverage;
  }

  /** What an order needs, with its fees, where `held` is held. What it closes is released at the same price. */
  needed(position: FeedPosition, held: number, size: number, price: number, isMaker: boolean): number {
    const { instrument } = position;
    const closing = closingUnits(held, size);
    const opening = size - closing;
    const rate = position.openingRate(price);
    let [fee, claim] = [0, 0];
    if (closing !== 0) {
      fee += instrument.estimateFee(closing, price, isMaker);
      claim -= this.claim(position, -closing, price);
    }
    if (opening !== 0) {
      fee += instrument.estimateFee(opening, price, isMaker);
      claim += this.claim(position, opening, price);
    }
    const { least } = instrument.fees;
    return claim * rate + (least > 0 ? Math.max(least, fee * rate) : fee * rate);
  }

  /** The largest part of an opening order that `available` covers: in lots, or in whole units if it has such. */
  covered(position: FeedPosition, size: number, price: number, isMaker: boolean, available: number): number {
    const step = position.instrument.lot ?? (Number.isInteger(size) ? 1 : undefined);
    const cut = (part: number): number => (step ? toMultiple(part, step, Math.trunc) : toFifteenDigits(part));
    let [enough, tooMuch] = [0, size];
    // Fees of the user's own can have any shape, so the size is searched for.
    for (let round = 0; round < 64 && Math.abs(tooMuch - enough) > (step ?? 0) / 2; round++) {
      const middle = (enough + tooMuch) / 2;
      const part = cut(middle);
      if (part !== 0 && fallsShort(available, this.needed(position, 0, part, price, isMaker)))
        tooMuch = middle;
      else enough = middle;
    }
    // Fractions of what is left after rounding are no position.
    return step || Math.abs(enough) > 1e-9 * Math.abs(size) ? cut(enough) : 0;
  }

  /** An opening order at the open, cut to what is available if need be. */
  atMost(position: FeedPosition, size: number, price: number): number {
    const available = this.available('open', position, price);
    const short = fallsShort(available, this.needed(position, 0, size, price, false));
    return short ? this.covered(position, size, price, false, available) : size;
  }

  private claim({ instrument }: FeedPosition, size: number, price: number): number {
    if (!this.onMargin) return instrument.outlay(size, price);
    return Math.abs(instrument.exposure(size, price)) / this.account!.max_leverage;
  }
}
