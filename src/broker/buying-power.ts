import type { Money } from '../money/money.js';
import { toFifteenDigits, toMultiple } from '../money/steps.js';
import type { AccountRules } from './account-options.js';
import type { Ledger } from './ledger.js';
import type { FeedPosition, When } from './position.js';

/** A size worked out as cash / price can cost a rounding error more than the cash. */
const ROUNDING = 1e-14;

/** What an order's fees depend on, besides its size and price. */
export interface FeeTerms {
  readonly isMaker: boolean;
  /** The fees of its earlier fills, before any minimum. */
  readonly plainFees: Money | undefined;
}

/** Those of a new order at the market. */
export const TAKER: FeeTerms = { isMaker: false, plainFees: undefined };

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

  /** What is available at a point of the current bars, with one position perhaps at a price of its own. */
  available(when: When, position?: FeedPosition, price?: number): number {
    if (!this.onMargin) return this.ledger.cash;
    const { value, gross } = this.ledger.valueAt(when, position, price);
    return value - gross / this.account!.max_leverage;
  }

  /** What an order needs, with its fees, where `held` is held. What it closes is released at the same price. */
  needed(
    position: FeedPosition,
    held: number,
    size: number,
    price: number,
    { isMaker, plainFees }: FeeTerms = TAKER,
    rate = position.openingRate(price),
  ): number {
    const { instrument } = position;
    const closing = closingUnits(held, size);
    const opening = size - closing;
    let fee = 0;
    let claim = 0;
    if (closing !== 0) {
      fee += instrument.estimateFee(closing, price, isMaker);
      claim -= this.claim(position, -closing, price);
    }
    if (opening !== 0) {
      fee += instrument.estimateFee(opening, price, isMaker);
      claim += this.claim(position, opening, price);
    }
    const { least } = instrument.fees;
    if (least === 0) return claim * rate + fee * rate;
    const before = plainFees?.toNumber() ?? 0;
    return claim * rate + Math.max(least, before + fee * rate) - (plainFees ? Math.max(least, before) : 0);
  }

  /** The largest part of an opening order that `available` covers: in lots, or in whole units if it has such. */
  covered(
    position: FeedPosition,
    size: number,
    price: number,
    available: number,
    terms = TAKER,
    rate?: number,
  ): number {
    const step = position.instrument.lot ?? (Number.isInteger(size) ? 1 : undefined);
    const cut = (part: number): number => (step ? toMultiple(part, step, Math.trunc) : toFifteenDigits(part));
    let [enough, tooMuch] = [0, size];
    // Fees of the user's own can have any shape, so the size is searched for.
    for (let round = 0; round < 64 && Math.abs(tooMuch - enough) > (step ?? 0) / 2; round++) {
      const middle = (enough + tooMuch) / 2;
      const part = cut(middle);
      if (part !== 0 && fallsShort(available, this.needed(position, 0, part, price, terms, rate)))
        tooMuch = middle;
      else enough = middle;
    }
    // Fractions of what is left after rounding are no position.
    return step || Math.abs(enough) > 1e-9 * Math.abs(size) ? cut(enough) : 0;
  }

  /** An opening order at the market, cut to what is available if need be. */
  atMost(when: When, position: FeedPosition, size: number, price: number): number {
    const available = this.available(when, position, price);
    const short = fallsShort(available, this.needed(position, 0, size, price));
    return short ? this.covered(position, size, price, available) : size;
  }

  private claim({ instrument }: FeedPosition, size: number, price: number): number {
    if (!this.onMargin) return instrument.outlay(size, price);
    return Math.abs(instrument.exposure(size, price)) / this.account!.max_leverage;
  }
}
