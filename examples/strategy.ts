import { Strategy, indicators } from 'cerebro-ts';

/** Long while a fast average is above a slow one. */
export default class SmaCross extends Strategy<typeof SmaCross> {
  // Change these without editing the file: --param fast=5
  static params = { fast: 10, slow: 30 };

  // Indicators are made once, here. next() first runs when they all have a value.
  fast = new indicators.SMA(this.data, { period: this.p.fast });
  slow = new indicators.SMA(this.data, { period: this.p.slow });
  cross = new indicators.CrossOver(this.fast, this.slow);

  // Runs at the close of each bar. get(0) is now and get(-1) the bar before. Orders fill at the next open.
  // rebalance() takes each feed's share of the account, and fits the order to the cash and the fees.
  override next(): void {
    if (this.cross.get(0) > 0) this.rebalance({ [this.data.name]: 1 });
    else if (this.cross.get(0) < 0) this.close();
  }
}
