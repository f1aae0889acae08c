import { BacktestError } from '../base/errors.js';
import { mustBe, requireFinite, requireKeys, requireOneOf, requirePositive } from '../checks/values.js';

export const ACCOUNT_TYPES = ['cash', 'margin'] as const;

/** The options of `setaccount`. */
export interface AccountOptions {
  /** A `'cash'` account can neither borrow nor sell short. A `'margin'` account can, and is liquidated when too little is left. */
  type: (typeof ACCOUNT_TYPES)[number];
  /** The most gross exposure that a margin account may take, as a multiple of its value. Default: 2. */
  max_leverage?: number;
  /** The share of gross exposure at which its value gets it liquidated. Default: half of 1 / `max_leverage`. */
  maintenance?: number;
  /** The yearly rate on cash under 0, as a fraction. */
  loan_rate?: number;
  /** The yearly rate on cash over 0. */
  cash_rate?: number;
}

export type AccountRules = Readonly<Required<AccountOptions>>;

const MARGIN_ONLY = ['max_leverage', 'maintenance', 'loan_rate'] as const;
export const ACCOUNT_OPTIONS = ['type', ...MARGIN_ONLY, 'cash_rate'] as const;

export function accountRulesOf(options: AccountOptions): AccountRules {
  requireKeys('option of setaccount()', options, ACCOUNT_OPTIONS);
  const type = requireOneOf('type of account', options.type, ACCOUNT_TYPES);
  const idle = MARGIN_ONLY.find((key) => type === 'cash' && options[key] != null);
  if (idle)
    throw new BacktestError(
      `A cash account cannot borrow, so it has no ${idle}. Leave that out, or use a margin account.`,
    );
  const max_leverage = requirePositive('max_leverage', options.max_leverage ?? 2);
  const maintenance = requireFinite('maintenance', options.maintenance ?? Math.min(1, 1 / max_leverage) / 2);
  const most = Math.min(1, 1 / max_leverage);
  if (maintenance < 0 || maintenance >= most)
    throw mustBe(
      'maintenance',
      `a fraction from 0 to under ${most}, or the largest position would be liquidated at once`,
      maintenance,
    );
  return {
    type,
    max_leverage,
    maintenance,
    loan_rate: rateOf(options, 'loan_rate'),
    cash_rate: rateOf(options, 'cash_rate'),
  };
}

function rateOf(options: AccountOptions, key: 'loan_rate' | 'cash_rate'): number {
  const rate = requireFinite(key, options[key] ?? 0);
  if (Math.abs(rate) >= 1) throw mustBe(key, 'a yearly fraction, such as 0.05 for 5 %', rate);
  return rate;
}
