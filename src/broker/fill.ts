import type { DataFeed } from '../feeds/data-feed.js';
import type { Order } from './order.js';

/** A fill's effect on one trade. A fill that reverses a trade makes two. */
export interface Fill {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly data: DataFeed;
  /** The feed's length at that step. */
  readonly bar: number;
  readonly order: Order;
  /** The trade's `ref`. */
  readonly trade: number;
  /** Negative for a sale. */
  readonly size: number;
  readonly price: number;
  /** The exposure that changed hands, with `contract` and in the account's currency. Negative for a sale. */
  readonly notional: number;
  /** The fee, with any interest that accrued before it. */
  readonly comm: number;
  /** Set where it was made at an earlier close, and so before the dividends of its step. */
  beforeDividends?: true;
}
