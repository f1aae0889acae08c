import { BacktestError } from '../base/errors.js';
import { overrides } from '../checks/subclasses.js';
import { requireFinite } from '../checks/values.js';
import { Money, money, ZERO } from '../money/money.js';
import { toMultiple } from '../money/steps.js';
import { CommInfoBase } from './commission.js';
import { Fees } from './fees.js';
import type { Holding, Leg } from './holding.js';
import type { InstrumentOptions, InstrumentType } from './instrument-options.js';

/** What one unit of a feed is. A scheme's `margin` and `mult` describe one too. Amounts are in its own currency. */
export class Instrument {
  /** Futures of a commission scheme are `'linear'`. */
  readonly type: InstrumentType;
  /** Units in one contract, or the scheme's `mult`. */
  readonly contract: number;
  /** The step of sizes, if it has one. */
  readonly lot: number | null;
  /** The step of prices, if it has one. */
  readonly tick: number | null;

  /** @internal A fill moves just its amount and fee, and a position is worth its size times the price. */
  readonly plain: boolean;
  /** @internal A scheme's future, whose profit moves into cash at every close. */
  readonly settles: boolean;
  /** @internal Whether it ties up no cash. */
  readonly unfunded: boolean;
  /** @internal */
  readonly chargesInterest: boolean;
  /** @internal */
  readonly fees: Fees;
  /** What the price is multiplied by in costs and fees. A scheme leaves its `mult` out of those. */
  readonly #costFactor: number;
  readonly #exactContract: Money;

  /** @internal */
  constructor(
    /** @internal */
    readonly scheme: CommInfoBase,
    /** @internal */
    readonly options: InstrumentOptions,
    /** @internal Whether a short sale of a stock adds its proceeds to cash. */
    readonly shortcash: boolean,
  ) {
    const { leverage, mult, interest } = scheme.p;
    const { type = 'spot', contract = 1 } = options;
    refuseTwoDescriptions(scheme, options);
    this.settles = !scheme.stocklike;
    this.unfunded = type !== 'spot';
    this.type = this.settles ? 'linear' : type;
    this.contract = contract * mult;
    this.lot = options.lot ?? null;
    this.tick = options.tick ?? null;
    this.#costFactor = contract;
    this.#exactContract = money(this.contract);
    this.plain = this.type === 'spot' && leverage === 1 && this.contract === 1 && shortcash && !options.fx;
    this.chargesInterest = interest > 0 || overrides(scheme, CommInfoBase, '_get_credit_interest');
    this.fees = new Fees(scheme, options);
  }

  /** What a position stands for at a price. It is negative for a short. */
  exposure(size: number, price: number): number {
    return this.type === 'inverse' ? (size * this.contract) / price : size * this.contract * price;
  }

  /** The gross profit of a position from one price to another. */
  profit(size: number, from: number, to: number): number {
    return size * this.contract * (this.type === 'inverse' ? 1 / from - 1 / to : to - from);
  }

  /** @internal A position's worth as backtrader reports it: for a scheme's future, its margin. */
  worth(size: number, price: number): number {
    if (this.settles) return Math.abs(size) * this.#marginAt(price);
    return this.unfunded ? this.exposure(size, price) : size * price * this.#costFactor;
  }

  /** @internal The cash that opening a position takes. A short sale's is negative. */
  outlay(size: number, price: number): number {
    if (this.unfunded) return 0;
    const worth = this.shortcash ? this.worth(size, price) : Math.abs(this.worth(size, price));
    return worth > 0 ? worth / this.scheme.p.leverage : worth;
  }

  /** @internal */
  estimateFee(size: number, price: number, isMaker: boolean): number {
    const traded = this.exposure(size, price);
    return this.fees.estimate(
      size,
      price,
      isMaker,
      traded,
      this.unfunded ? traded : size * price * this.#costFactor,
    );
  }

  /** @internal Prices part of a fill. A `free` one only moves between trades. */
  leg(
    size: Money,
    units: number,
    price: number,
    isMaker: boolean,
    rate: Money | undefined,
    free = false,
  ): Leg {
    const exactPrice = Money.ofPrice(price);
    const amount = this.type === 'inverse' ? size.div(exactPrice).neg() : size.times(exactPrice);
    const traded = this.contract === 1 ? amount : amount.times(this.#exactContract);
    const fee = free
      ? ZERO
      : this.fees.exact(size, price, isMaker, traded, this.#costFactor === 1 ? amount : traded);
    return { size, units, price, amount, fee: rate ? fee.times(rate) : fee, rate };
  }

  /** @internal `worth` in exact decimals, for units whose amount at `price` is `amount`. */
  exactWorth(size: Money, price: number, amount: Money): Money {
    if (this.settles) return size.abs().times(money(this.#marginAt(price)));
    const worth = this.#costFactor === 1 ? amount : amount.times(this.#exactContract);
    if (this.type === 'inverse') return worth.neg();
    return this.shortcash || this.unfunded ? worth : worth.abs();
  }

  /** @internal `outlay` in exact decimals. */
  exactOutlay(worth: Money): Money {
    const { leverage } = this.scheme.p;
    if (this.unfunded) return ZERO;
    return leverage === 1 || worth.isNegative() ? worth : worth.div(money(leverage));
  }

  /** @internal Adds a leg to a holding. */
  increase(holding: Holding, leg: Leg): void {
    const { size, price, amount, rate } = leg;
    if (rate)
      holding.paid = holding.paid.plus(this.exactOutlay(this.exactWorth(size, price, amount)).times(rate));
    holding.increase(leg, this.type === 'inverse');
  }

  /** @internal Takes a leg from a holding, and gives its gross profit in the account's currency. */
  reduce(holding: Holding, leg: Leg): Money {
    const { size, amount, rate } = leg;
    const average = holding.price;
    const paid = rate ? holding.shareOf(holding.paid, leg) : ZERO;
    const cost = holding.reduce(leg);
    const move = cost.plus(amount).neg();
    const profit = this.contract === 1 ? move : move.times(this.#exactContract);
    if (!rate) return profit;
    // What was tied up comes back at today's rate, and its change counts as profit too.
    holding.paid = holding.paid.minus(paid);
    return this.exactOutlay(this.exactWorth(size, average, cost))
      .plus(profit)
      .times(rate)
      .minus(paid);
  }

  /** @internal A size cut towards 0 to lots, or without a lot to whole units. */
  inLots(size: number): number {
    return toMultiple(size, this.lot ?? 1, Math.trunc);
  }

  /** @internal A price at the nearest tick, or at the one that `round` chooses. */
  onTick(price: number, round = Math.round): number {
    return this.tick === null ? price : toMultiple(price, this.tick, round);
  }

  /** @internal Whether a position in this can be closed as one in the other. */
  booksLike(other: Instrument): boolean {
    const [p, q] = [this.scheme.p, other.scheme.p];
    const sameScheme = (['leverage', 'margin', 'automargin'] as const).every((key) => p[key] === q[key]);
    const sameKind = (['type', 'contract', 'settles', 'shortcash'] as const).every(
      (key) => this[key] === other[key],
    );
    return sameScheme && sameKind && this.options.fx === other.options.fx;
  }

  #marginAt(price: number): number {
    const margin = this.scheme.get_margin(price);
    return Number.isFinite(margin)
      ? margin
      : requireFinite(`The margin from ${this.scheme.constructor.name}`, margin);
  }
}

function refuseTwoDescriptions(
  { p, stocklike }: CommInfoBase,
  { type = 'spot', contract = 1 }: InstrumentOptions,
): void {
  const scheme = !stocklike ? 'margin' : p.mult !== 1 ? 'mult' : p.leverage !== 1 ? 'leverage' : undefined;
  if (!scheme || (type === 'spot' && contract === 1)) return;
  throw new BacktestError(
    `A feed cannot have both a commission scheme's ${scheme} and an instrument's ${type === 'spot' ? 'contract' : 'type'}. ` +
      'Keep type and contract, and set the leverage with a margin account (--max-leverage).',
  );
}
