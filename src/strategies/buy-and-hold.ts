import { Strategy } from '../components/strategy.js';

/** Buys equal amounts of every feed at the start, and keeps them. */
export class BuyAndHold extends Strategy<typeof BuyAndHold> {
  /** `target` is the share of the portfolio to invest. The rest covers fees and a gap to the next open. */
  static params = { target: 0.95 };

  nextstart(): void {
    for (const data of this.datas)
      this.order_target_percent({ data, target: this.p.target / this.datas.length });
  }
}
