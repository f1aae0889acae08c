import { Strategy, indicators } from 'cerebro-ts';

/** Long while a fast average is above a slow one. */
export default class Trend extends Strategy<typeof Trend> {
  static params = { fast: 10, slow: 50 };

  fast = new indicators.SMA(this.data, { period: this.p.fast });
  slow = new indicators.SMA(this.data, { period: this.p.slow });

  // It acts on the state, not on the crossing, so new params take over a walk-forward's position at once.
  override next(): void {
    if (this.fast < this.slow) this.close();
    else if (this.position.size === 0) this.rebalance({ [this.data.name]: 1 });
  }
}
