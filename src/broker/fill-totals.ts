import { ZERO } from '../money/money.js';
import type { Booking } from './ledger.js';

/** Running totals of an order's fills. */
export type Totals = Pick<Booking, 'size' | 'amount' | 'value' | 'fee' | 'pnl'>;

const NOTHING: Totals = { size: ZERO, amount: ZERO, value: ZERO, fee: ZERO, pnl: ZERO };

function addTotals(a: Totals, b: Totals): Totals {
  return {
    size: a.size.plus(b.size),
    amount: a.amount.plus(b.amount),
    value: a.value.plus(b.value),
    fee: a.fee.plus(b.fee),
    pnl: a.pnl.plus(b.pnl),
  };
}

export function withLegs(totals: Totals | undefined, legs: readonly Booking[]): Totals {
  return !totals && legs.length === 1 ? legs[0] : legs.reduce<Totals>(addTotals, totals ?? NOTHING);
}
