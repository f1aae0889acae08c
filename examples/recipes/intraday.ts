import { Order, Strategy } from 'cerebro-ts';

/** Buys the day's first close above the opening range, with a stop under it and a target above. */
export default class OpeningRange extends Strategy<typeof OpeningRange> {
  static params = { bars: 6, reward: 2, size: 100, last_entry: '12:00' };

  today = { date: '', bars: 0, high: -Infinity, low: Infinity, traded: false };

  override next(): void {
    const { datetime, high, low, close } = this.data;
    if (datetime.date(0) !== this.today.date)
      this.today = { date: datetime.date(0), bars: 0, high: -Infinity, low: Infinity, traded: false };
    const { today } = this;

    if (++today.bars <= this.p.bars) {
      today.high = Math.max(today.high, high.get(0));
      today.low = Math.min(today.low, low.get(0));
    } else if (!today.traded && close.get(0) > today.high && datetime.time(0) < this.p.last_entry) {
      today.traded = true;
      this.buy_bracket({
        exectype: Order.Market,
        size: this.p.size,
        stopprice: today.low,
        limitprice: close.get(0) + this.p.reward * (close.get(0) - today.low),
      });
    }
  }
}
