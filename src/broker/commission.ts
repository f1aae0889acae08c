import {
  mustBe,
  requireFinite,
  requireNonNegative,
  requireOneOf,
  requirePositive,
} from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { toMultiple } from '../money/steps.js';
import { type ParamsOf, resolveParams } from '../checks/params.js';
import { overrides, refuseSlips } from '../checks/subclasses.js';
import type { DataFeed } from '../feeds/data-feed.js';

/** The terms on which a feed is traded. */
export interface CommissionParams {
  /** A fraction of the traded amount, or cash per unit with `COMM_FIXED`. */
  commission: number;
  /** Default: `COMM_PERC` for stocks and `COMM_FIXED` for futures. */
  commtype: 'COMM_PERC' | 'COMM_FIXED' | null;
  /** Whether a `COMM_PERC` commission is a fraction (0.001), or else a percentage (0.1). */
  percabs: boolean;
  /** The cash that one futures contract ties up. Giving it makes the feed a future. */
  margin: number | null;
  /** The margin as a multiple of the price. If negative, the multiple is `mult`. */
  automargin: number | false;
  /** Profit per unit for a move of 1 in the price. */
  mult: number;
  /** Whether the feed is bought outright. Default: yes, unless it has a margin. */
  stocklike: boolean | null;
  /** A long position costs its value over this. */
  leverage: number;
  /** Yearly interest on short positions, as a fraction. */
  interest: number;
  /** Whether long positions pay interest too. */
  interest_long: boolean;
}

const HOOKS = ['_getcommission', 'getcommission', 'get_margin', 'getsize', '_get_credit_interest'];

/** backtrader books money through these. The ledger does not, so an override would be ignored. */
const NOT_HOOKS = [
  'profitandloss',
  'cashadjust',
  'getoperationcost',
  'getvalue',
  'getvaluesize',
  'get_leverage',
];

/** A commission scheme. Subclass it and override `_getcommission` for fees of your own. */
export class CommInfoBase<Class = unknown> {
  /** Commission as a share of the traded amount. */
  static readonly COMM_PERC = 'COMM_PERC';
  /** Commission per unit. */
  static readonly COMM_FIXED = 'COMM_FIXED';

  /** The defaults. Here `percabs` is off, as in backtrader; `CommissionInfo` and `setcommission` have it on. */
  static params: object = {
    commission: 0,
    commtype: null,
    percabs: false,
    margin: null,
    automargin: false,
    mult: 1,
    stocklike: null,
    leverage: 1,
    interest: 0,
    interest_long: false,
  } satisfies CommissionParams;

  /** The values of the params. A percentage `commission` has been turned into a fraction. */
  readonly p: Readonly<CommissionParams & ParamsOf<Class>>;
  /** Whether the feed is bought outright, rather than on margin. */
  readonly stocklike: boolean;

  constructor(params?: Partial<CommissionParams & ParamsOf<Class>>) {
    const p = resolveParams<CommissionParams>(new.target, params);
    checkTerms(p);
    this.stocklike = p.stocklike ?? !(p.margin || p.automargin);
    p.commtype ??= this.stocklike ? 'COMM_PERC' : 'COMM_FIXED';
    if (p.commtype === 'COMM_PERC' && !p.percabs) p.commission /= 100;
    this.p = p as CommissionParams & ParamsOf<Class>;
    refuseSlips(this, CommInfoBase, HOOKS);
    const ignored = NOT_HOOKS.find((name) => overrides(this, CommInfoBase, name));
    if (ignored) {
      throw new BacktestError(
        `${new.target.name}.${ignored}() would not change what is booked. Remove it, and use the params ` +
          'mult, margin and leverage, or override get_margin().',
      );
    }
  }

  /** The same as `p`. */
  get params(): Readonly<CommissionParams & ParamsOf<Class>> {
    return this.p;
  }

  /** The fee for trading `size` units, negative for a sale. `pseudoexec` is true when it is only an estimate. */
  _getcommission(size: number, price: number, _pseudoexec: boolean): number {
    return Math.abs(size) * this.p.commission * (this.p.commtype === 'COMM_PERC' ? Math.abs(price) : 1);
  }

  /** An estimate of the fee. */
  getcommission(size: number, price: number): number {
    return this._getcommission(size, price, true);
  }

  /** The interest for holding a position for some calendar days. */
  _get_credit_interest(_data: DataFeed, size: number, price: number, days: number): number {
    return size > 0 && !this.p.interest_long ? 0 : days * (this.p.interest / 365) * Math.abs(size) * price;
  }

  /** The cash that one futures contract ties up at a price. */
  get_margin(price: number): number {
    const { automargin, margin, mult }: CommissionParams = this.p;
    return automargin ? price * (automargin < 0 ? mult : automargin) : (margin ?? 0);
  }

  /** A position's worth at a price. For futures, its margin. */
  getvaluesize(size: number, price: number): number {
    return this.stocklike ? size * price : Math.abs(size) * this.get_margin(price);
  }

  /** The same as `p.leverage`. */
  get_leverage(): number {
    return this.p.leverage;
  }

  /** The whole units that `cash` buys at a price, before fees. */
  getsize(price: number, cash: number): number {
    const units = toMultiple(cash / (this.stocklike ? price : this.get_margin(price)), 1, Math.trunc);
    return toMultiple(this.p.leverage * units, 1, Math.trunc);
  }
}

/** `CommInfoBase` with a `COMM_PERC` commission given as a fraction. It is what `setcommission` makes. */
export class CommissionInfo<Class = unknown> extends CommInfoBase<Class> {
  static params: object = { percabs: true };
}

function checkTerms(p: CommissionParams): void {
  requireNonNegative('commission', p.commission);
  requireNonNegative('interest', p.interest);
  requirePositive('mult', p.mult);
  requirePositive('leverage', p.leverage);
  if (p.margin !== null) requireNonNegative('margin', p.margin);
  if (p.automargin !== false) requireFinite('automargin', p.automargin);
  if (p.commtype !== null) requireOneOf('commtype', p.commtype, ['COMM_PERC', 'COMM_FIXED']);
  if (p.stocklike === false && !p.margin && !p.automargin) {
    throw new BacktestError('A feed that is not stocklike is a future. Give it a margin or an automargin.');
  }
}

/** A built-in fee that takes the whole traded amount is a per-unit fee or a percentage given by mistake. */
export function refuseRuinousFee({ p }: CommInfoBase): void {
  if (p.commtype !== 'COMM_PERC' || p.commission < 1) return;
  const expected =
    "a fraction, such as 0.001 for 0.1 % (for a fee per unit, add commtype: 'COMM_FIXED' or --commtype fixed)";
  throw mustBe('commission', expected, p.commission);
}
