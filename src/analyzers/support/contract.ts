// The one place where the analyzers turn sizes and prices into money.
import type { Journal } from '../../components/journal.js';
import type { DataFeed } from '../../feeds/data-feed.js';

/** What a unit of a feed stands for. Sizes are signed, and amounts are in the account's currency. */
export class Contract {
  /** Whether a position's worth in the account is its full amount, and not a margin. */
  readonly paidInFull: boolean;
  private readonly mult: number;

  constructor(journal: Journal, feed: DataFeed) {
    const scheme = journal.comminfo(feed);
    this.paidInFull = scheme.stocklike;
    this.mult = scheme.p.mult;
  }

  /** What a size controls at a price. */
  notional(size: number, price: number): number {
    return size * price * this.mult;
  }

  /** What a size makes as the price goes from one level to another. */
  profit(size: number, from: number, to: number): number {
    return size * (to - from) * this.mult;
  }

  /** What a size receives of a dividend. */
  payout(size: number, dividend: number): number {
    return size * dividend * this.mult;
  }
}

/** What a fill traded, without sign. */
export function tradedBy(journal: Journal, { data, size, price }: Journal['fills'][number]): number {
  return Math.abs(new Contract(journal, data).notional(size, price));
}
