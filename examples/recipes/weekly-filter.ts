import { Strategy, indicators } from 'cerebro-ts';

/** Buys a daily dip, but only while the last finished week closed above its average. */
export default class DipInUptrend extends Strategy<typeof DipInUptrend> {
  static params = { weeks: 10, period: 3, buy_under: 30, sell_over: 70 };

  // With --with-source, this.data has the days and this.data1 the weeks.
  rsi = new indicators.RSI(this.data, { period: this.p.period });
  trend = new indicators.SMA(this.data1, { period: this.p.weeks });

  override next(): void {
    const rising = this.data1.close.get(0) > this.trend.get(0);
    if (this.position.size === 0) {
      if (rising && this.rsi.get(0) < this.p.buy_under) this.rebalance({ [this.data.name]: 1 });
    } else if (!rising || this.rsi.get(0) > this.p.sell_over) this.close();
  }
}
