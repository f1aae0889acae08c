import { Strategy, indicators } from 'cerebro-ts';

/** Long while a fast average is above a slow one, and short while it is below. */
export default class CryptoTrend extends Strategy<typeof CryptoTrend> {
  static params = { fast: 9, slow: 45, exposure: 1 };

  fast = new indicators.EMA(this.data, { period: this.p.fast });
  slow = new indicators.EMA(this.data, { period: this.p.slow });
  cross = new indicators.CrossOver(this.fast, this.slow);

  override next(): void {
    const side = this.cross.get(0); // 1 on a cross up, -1 on a cross down, and else 0
    if (side !== 0) this.order_target_percent({ target: side * this.p.exposure });
  }
}
