import { requireFinite } from '../checks/values.js';
import { type Money, money, ZERO } from '../money/money.js';
import { overrides } from '../checks/subclasses.js';
import { CommInfoBase } from './commission.js';

/** A commission scheme's sums in exact decimals. */
export class Terms {
  /** A stock without leverage or multiplier: a fill moves just its amount and fee. */
  readonly plain: boolean;
  readonly chargesInterest: boolean;
  private readonly rate: Money;
  private readonly ownFee: 'actual' | 'estimate' | undefined;

  constructor(readonly scheme: CommInfoBase) {
    const { commission, leverage, mult, interest } = scheme.p;
    this.plain = scheme.stocklike && leverage === 1 && mult === 1;
    this.chargesInterest = interest > 0 || overrides(scheme, CommInfoBase, '_get_credit_interest');
    this.rate = money(commission);
    if (overrides(scheme, CommInfoBase, '_getcommission')) this.ownFee = 'actual';
    else if (overrides(scheme, CommInfoBase, 'getcommission')) this.ownFee = 'estimate';
  }

  /** `units` is `size` as a number, and `amount` is `size` times `price`. */
  fee(size: Money, units: number, price: number, amount: Money): Money {
    const { scheme, rate, ownFee } = this;
    if (ownFee) {
      const fee =
        ownFee === 'actual' ? scheme._getcommission(units, price, false) : scheme.getcommission(units, price);
      return money(requireFinite(`The fee from ${scheme.constructor.name}`, fee));
    }
    if (rate === ZERO) return ZERO;
    return (scheme.p.commtype === 'COMM_PERC' ? amount : size).times(rate).abs();
  }

  /** The worth of `size` units whose signed amount at `price` is `amount`. For futures, their margin. */
  worth(size: Money, price: number, amount: Money): Money {
    if (this.scheme.stocklike) return amount;
    const margin = requireFinite(
      `The margin from ${this.scheme.constructor.name}`,
      this.scheme.get_margin(price),
    );
    return size.abs().times(money(margin));
  }

  /** The cash that a worth ties up. A short sale's is negative. */
  outlay(worth: Money): Money {
    const { leverage } = this.scheme.p;
    return leverage === 1 || worth.isNegative() ? worth : worth.div(money(leverage));
  }

  /** The gross profit on units that cost `cost` and were closed for `amount`, each with its own sign. */
  profit(cost: Money, amount: Money): Money {
    const move = cost.plus(amount).neg();
    return this.scheme.p.mult === 1 ? move : move.times(money(this.scheme.p.mult));
  }

  /** Whether a position opened on these terms can be closed on the others. */
  settlesLike({ scheme }: Terms): boolean {
    const same = (['leverage', 'mult', 'margin', 'automargin'] as const).every(
      (key) => scheme.p[key] === this.scheme.p[key],
    );
    return same && scheme.stocklike === this.scheme.stocklike;
  }
}
