// Shared by Node and the browser.
import type { Notice } from '../../../base/notices.js';
import type { Packed } from './packed.js';
import type { Table } from './table.js';

export interface ComparePage {
  readonly title: string;
  readonly subtitle: string;
  readonly notices: readonly Notice[];
  readonly table: Table;
  readonly wall: Packed;
  readonly intraday: boolean;
  /** Each has one value for each time, as fractions. */
  readonly curves: readonly { readonly label: string; readonly returns: Packed; readonly drawdown: Packed }[];
  readonly notes: readonly string[];
}
