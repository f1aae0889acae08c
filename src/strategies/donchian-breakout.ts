import { Order } from '../broker/order.js';
import { Strategy } from '../components/strategy.js';
import { ATR, Donchian } from '../indicators/index.js';

/** Buys a close above the highest high of the last `period` bars, with a stop and a target set in ATRs. */
export class DonchianBreakout extends Strategy<typeof DonchianBreakout> {
  static params = { period: 20, stop_atr: 2, target_atr: 4, target: 0.95 };

  channel = new Donchian(this.data, { period: this.p.period });
  atr = new ATR(this.data);
  private bracket: Order[] = [];

  next(): void {
    const close = this.data.close.get(0);
    const breakout = close > this.channel.lines.top.get(-1);
    if (!breakout || this.bracket.some((order) => order.alive())) return;
    const instrument = this.broker.getinstrument(this.data);
    const units = (this.broker.getvalue() * this.p.target) / instrument.exposure(1, close);
    this.bracket = this.buy_bracket({
      exectype: Order.Market,
      size: instrument.lot === null ? Math.floor(units) : units,
      fit: true,
      stopprice: close - this.p.stop_atr * this.atr.get(0),
      limitprice: close + this.p.target_atr * this.atr.get(0),
    });
  }
}
