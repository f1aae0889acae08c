import { Order, Strategy, indicators } from 'cerebro-ts';

const LOT = 100_000; // as given to --contract

/** Trades a close outside the channel, in as many lots as lose 1 % of the account at the stop. */
export default class ChannelBreak extends Strategy<typeof ChannelBreak> {
  static params = { period: 30, risk: 0.01, stop_atr: 2, reward: 2 };

  channel = new indicators.Donchian(this.data, { period: this.p.period });
  atr = new indicators.ATR(this.data);

  override next(): void {
    if (this.position.size !== 0) return;
    const close = this.data.close.get(0);
    const stop = this.p.stop_atr * this.atr.get(0);
    const target = this.p.reward * stop;
    const entry = { exectype: Order.Market, size: (this.broker.getvalue() * this.p.risk) / (stop * LOT) };

    if (close > this.channel.lines.top.get(-1))
      this.buy_bracket({ ...entry, stopprice: close - stop, limitprice: close + target });
    else if (close < this.channel.lines.bot.get(-1))
      this.sell_bracket({ ...entry, stopprice: close + stop, limitprice: close - target });
  }
}
