import { Strategy, indicators } from 'cerebro-ts';

/** One contract, long above an average and short under it. */
export default class Trend extends Strategy {
  average = new indicators.SMA(this.data, { period: 20 });

  override next(): void {
    this.order_target_size({ target: this.data.close.get(0) > this.average.get(0) ? 1 : -1 });
  }
}
