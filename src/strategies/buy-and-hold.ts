import { holdableFeedsOf } from '../analyzers/toolkit/holdable.js';
import type { Order } from '../broker/order.js';
import { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';

/** Whole units that leave more than this share of the amount unspent give way to a fraction. */
const MOST_UNSPENT = 0.1;

/** Buys equal amounts of every feed at the start, and keeps them. It buys a fraction where whole units are too dear. */
export class BuyAndHold extends Strategy<typeof BuyAndHold> {
  /** `target` is the share of the portfolio to invest. */
  static params = { target: 0.95 };

  private readonly feeds = holdableFeedsOf(this);
  /** The feeds that are not held yet, with their latest orders. */
  private readonly wanted = new Map<DataFeed, Order | null>(this.feeds.map((data) => [data, null]));

  next(): void {
    for (const [data, order] of this.wanted) {
      if (data.ended || this.getposition(data).size !== 0) this.wanted.delete(data);
      // A price of 0 buys nothing, and a gap can get an order refused.
      else if (!order?.alive() && Math.abs(data.get(0)) > 0) this.wanted.set(data, this.invest(data));
    }
  }

  private invest(data: DataFeed): Order | null {
    const target = this.p.target / this.feeds.length;
    const instrument = this.broker.getinstrument(data);
    const price = data.get(0);
    const units = (target * this.broker.getvalue()) / Math.abs(instrument.exposure(1, price));
    const indivisible = instrument.lot !== null || instrument.type !== 'spot' || instrument.contract !== 1;
    if (price > 0 && (indivisible || units % 1 <= MOST_UNSPENT * units))
      return this.order_target_percent({ data, target, fit: true });
    return this.buy({ data, size: indivisible ? Math.ceil(units) : units, fit: true });
  }
}
