import { type Money, money, ZERO } from '../money/money.js';
import { toFifteenDigits } from '../money/steps.js';

/** Part of a fill that only closes or only opens. Sizes and amounts are negative for a sale. */
export interface Leg {
  readonly size: Money;
  /** `size` as a number. */
  readonly units: number;
  readonly price: number;
  /** `size` times `price`, or for an inverse contract times −1 / `price`. */
  readonly amount: Money;
  /** In the account's currency. */
  readonly fee: Money;
  /** What the instrument's currency is worth in the account's, if that is another. */
  readonly rate: Money | undefined;
}

/** Units held and what they cost, exactly. A position and each trade have one. */
export class Holding {
  size = ZERO;
  /** The sum of its legs' amounts. */
  cost = ZERO;
  /** The cash that it ties up, at the exchange rates at which that was paid. Without `fx` it is not kept. */
  paid = ZERO;
  /** `size` as a number. */
  units = 0;
  /** The average price, or 0 when flat. */
  price = 0;

  /** The part of a fill that closes what is held. A size that equals the holding's as a number closes it all. */
  closingPart(size: Money, units: number): Money {
    if (this.units === 0 || this.units > 0 === units > 0) return ZERO;
    return Math.abs(units) < Math.abs(this.units) ? size : this.size.neg();
  }

  increase({ size, units, price, amount }: Leg, inverse: boolean): void {
    if (this.units === 0) return this.set(size, units, amount, price);
    const total = this.size.plus(size);
    const cost = this.cost.plus(amount);
    this.set(total, total.toNumber(), cost, inverse ? -total.over(cost) : cost.over(total));
  }

  /** The share of an amount that belongs to the units that a leg closes. */
  shareOf(amount: Money, { size, units }: Leg): Money {
    return units === -this.units ? amount : amount.share(size.neg(), this.size);
  }

  /** Closes units, and gives what they had cost. */
  reduce(leg: Leg): Money {
    const released = this.shareOf(this.cost, leg);
    if (leg.units === -this.units) this.set(ZERO, 0, ZERO, 0);
    else {
      const left = this.size.plus(leg.size);
      this.set(left, left.toNumber(), this.cost.minus(released), this.price);
    }
    return released;
  }

  /** Applies a stock split: more units at the same cost. */
  split(ratio: number): void {
    if (this.units === 0) return;
    const units = splitSize(this.units, ratio);
    this.set(money(units), units, this.cost, this.cost.over(money(units)));
  }

  private set(size: Money, units: number, cost: Money, price: number): void {
    this.size = size;
    this.units = units;
    this.cost = cost;
    this.price = price;
  }
}

/** A size in the units that follow a split. One for three of 300 leaves 100, and no dust. */
export function splitSize(size: number, ratio: number): number {
  return toFifteenDigits(money(size).times(money(ratio)).toNumber());
}

/** A leg in two: one of `size`, and the rest. Amount and fee are shared by size. */
export function divide(leg: Leg, size: Money): [Leg, Leg] {
  const [amount, fee] = [leg.amount.times(size).div(leg.size), leg.fee.share(size, leg.size)];
  const rest = leg.size.minus(size);
  return [
    { ...leg, size, units: size.toNumber(), amount, fee },
    { ...leg, size: rest, units: rest.toNumber(), amount: leg.amount.minus(amount), fee: leg.fee.minus(fee) },
  ];
}
