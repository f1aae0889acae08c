import { overrides } from '../checks/subclasses.js';
import { requireFinite } from '../checks/values.js';
import { type Money, money, ZERO } from '../money/money.js';
import { CommInfoBase } from './commission.js';
import type { InstrumentOptions } from './instrument-options.js';

/** What trading an instrument costs, in its own currency: its own rates if it has any, and else its scheme's fee. */
export class Fees {
  /** The least for an order, in the account's currency. */
  readonly least: number;
  /** The highest fee that is a fraction of the traded amount, or 0. */
  readonly highestRate: number;
  /** Whether the scheme takes a fraction of the traded amount. */
  readonly byScheme: boolean;
  private readonly maker: Money | undefined;
  private readonly taker: Money | undefined;
  private readonly rate: Money;
  private readonly own: 'actual' | 'estimate' | undefined;

  constructor(
    private readonly scheme: CommInfoBase,
    { taker, maker = taker, min_fee = 0 }: InstrumentOptions,
  ) {
    const { commission, commtype } = scheme.p;
    this.least = min_fee;
    this.maker = maker === undefined ? undefined : money(maker);
    this.taker = taker === undefined ? undefined : money(taker);
    this.rate = money(commission);
    if (overrides(scheme, CommInfoBase, '_getcommission')) this.own = 'actual';
    else if (overrides(scheme, CommInfoBase, 'getcommission')) this.own = 'estimate';
    this.byScheme = taker === undefined && !this.own && commtype === 'COMM_PERC' && commission > 0;
    this.highestRate = Math.max(maker ?? 0, taker ?? 0, this.byScheme ? commission : 0);
  }

  /** `traded` is the exposure of `units`, and `base` the amount of which the scheme takes its fraction. */
  estimate(units: number, price: number, isMaker: boolean, traded: number, base: number): number {
    const rate = isMaker ? this.maker : this.taker;
    if (rate) return rate.toNumber() * Math.abs(traded);
    if (this.own)
      return requireFinite('The fee from the commission scheme', this.scheme.getcommission(units, price));
    return this.scheme.p.commission * Math.abs(this.scheme.p.commtype === 'COMM_PERC' ? base : units);
  }

  /** The same in exact decimals, for a fill. */
  exact(size: Money, price: number, isMaker: boolean, traded: Money, base: Money): Money {
    const { scheme, own } = this;
    const rate = isMaker ? this.maker : this.taker;
    if (rate) return traded.abs().times(rate);
    if (own) {
      const units = size.toNumber();
      const fee =
        own === 'actual' ? scheme._getcommission(units, price, false) : scheme.getcommission(units, price);
      return money(requireFinite(`The fee from ${scheme.constructor.name}`, fee));
    }
    if (this.rate === ZERO) return ZERO;
    return (scheme.p.commtype === 'COMM_PERC' ? base : size).times(this.rate).abs();
  }
}
