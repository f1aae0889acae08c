import { Strategy, indicators } from 'cerebro-ts';

/** The headline workload: SMA 10 crossing over SMA 30 buys 10 when flat, and crossing under closes. */
export default class SmaCross extends Strategy<typeof SmaCross> {
  static params = { fast: 10, slow: 30 };

  fast = new indicators.SMA(this.data, { period: this.p.fast });
  slow = new indicators.SMA(this.data, { period: this.p.slow });
  cross = new indicators.CrossOver(this.fast, this.slow);

  next(): void {
    if (this.position.size === 0) {
      if (this.cross.get(0) > 0) this.buy({ size: 10 });
    } else if (this.cross.get(0) < 0) this.close();
  }
}
