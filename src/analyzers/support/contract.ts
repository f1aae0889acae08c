// The one place where the analyzers turn sizes and prices into money.
import type { Instrument } from '../../broker/instrument.js';
import type { Journal } from '../../components/journal.js';
import type { DataFeed } from '../../feeds/data-feed.js';

/**
 * What a unit of a feed stands for. Sizes are signed, and amounts are in the account's currency, at the exchange rate
 * of a `step`: by default the latest.
 */
export class Contract {
  /** Whether a position's worth in the account is its full amount, and not a margin. */
  readonly paidInFull: boolean;
  private readonly instrument: Instrument;

  constructor(
    private readonly journal: Journal,
    private readonly feed: DataFeed,
  ) {
    this.instrument = journal.instrument(feed);
    this.paidInFull = this.instrument.type === 'spot';
  }

  /** What a size controls at a price. */
  notional(size: number, price: number, step?: number): number {
    return this.instrument.exposure(size, price) * this.rate(price, step);
  }

  /** What a size makes as the price goes from one level to another. */
  profit(size: number, from: number, to: number, step?: number): number {
    return this.instrument.profit(size, from, to) * this.rate(to, step);
  }

  /** What a size receives of a dividend, where the price is `price`. */
  payout(size: number, dividend: number, price: number, step: number): number {
    return size * dividend * this.instrument.contract * this.rate(price, step - 1);
  }

  private rate(price: number, step = this.journal.steps - 1): number {
    return this.journal.exchange_rate(this.feed, Math.max(0, step), price);
  }
}
