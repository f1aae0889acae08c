import { type Money, money, ZERO } from '../money/money.js';

/** Part of a fill that only closes or only opens. Sizes and amounts are negative for a sale. */
export interface Leg {
  readonly size: Money;
  /** `size` as a number. */
  readonly units: number;
  readonly price: number;
  /** `size` times `price`. */
  readonly amount: Money;
  readonly fee: Money;
}

/** Units held and what they cost, exactly. A position and each trade have one. */
export class Holding {
  size = ZERO;
  /** Negative for a short. */
  cost = ZERO;
  /** `size` as a number. */
  units = 0;
  /** The average price, or 0 when flat. */
  price = 0;

  /** The part of a fill that closes what is held. A size that equals the holding's as a number closes it all. */
  closingPart(size: Money, units: number): Money {
    if (this.units === 0 || this.units > 0 === units > 0) return ZERO;
    return Math.abs(units) < Math.abs(this.units) ? size : this.size.neg();
  }

  increase({ size, units, price, amount }: Leg): void {
    if (this.units === 0) return this.set(size, units, amount, price);
    const total = this.size.plus(size);
    const cost = this.cost.plus(amount);
    this.set(total, total.toNumber(), cost, cost.over(total));
  }

  /** Closes units, and gives what they had cost. */
  reduce({ size, units }: Leg): Money {
    const cost = this.cost;
    if (units === -this.units) {
      this.set(ZERO, 0, ZERO, 0);
      return cost;
    }
    const released = cost.share(size.neg(), this.size);
    const left = this.size.plus(size);
    this.set(left, left.toNumber(), cost.minus(released), this.price);
    return released;
  }

  /** Applies a stock split: more units at the same cost. */
  split(ratio: number): void {
    if (this.units === 0) return;
    const size = this.size.times(money(ratio));
    this.set(size, size.toNumber(), this.cost, this.cost.over(size));
  }

  private set(size: Money, units: number, cost: Money, price: number): void {
    this.size = size;
    this.units = units;
    this.cost = cost;
    this.price = price;
  }
}
