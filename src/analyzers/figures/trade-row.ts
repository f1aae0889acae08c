import type { ExecType } from '../../broker/order.js';

/** One trade. An open one is shown as if closed, with no fee, at its feed's last close. Units are those after any split. */
export interface TradeRow {
  /** The trade's `ref`. */
  ref: number;
  feed: string;
  side: 'long' | 'short';
  /** All the units entered, without sign. */
  size: number;
  entry_time: string;
  /** The index of the first fill's step in the journal's columns. */
  entry_step: number;
  /** The average over the entries. */
  entry_price: number;
  exit_time: string;
  /** The index of the last fill's step, or for an open trade of the last step. */
  exit_step: number;
  /** The average over the exits. */
  exit_price: number;
  /** The gross profit. */
  pnl: number;
  /** Fees, and interest on the units closed. */
  commission: number;
  /** The net profit. */
  pnlcomm: number;
  /** The dividends received, or if negative paid. They are in none of the other figures. */
  dividends: number;
  /** The net profit as a fraction of the exposure that was entered, or null if that is 0. */
  return: number | null;
  /** The feed's bars from entry to exit. */
  bars: number;
  /** The best excursion: the highest gross profit along the way, 0 or more. */
  mfe: number;
  /** The worst excursion: the lowest, 0 or less. */
  mae: number;
  /** The plain data in the `info` of its first order. */
  entry_info: Record<string, unknown>;
  /** The same of its last order, or null while it is open. */
  exit_info: Record<string, unknown> | null;
  /** That order's type, or null while it is open. */
  exit_type: ExecType | null;
}

/** The result of `TradeList`. */
export interface TradeListResult {
  /** In the order in which they closed. */
  closed: TradeRow[];
  /** Oldest first. */
  open: TradeRow[];
}
