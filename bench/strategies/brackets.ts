import { Order, Strategy } from 'cerebro-ts';

/** A bracket every ten bars. */
export default class Brackets extends Strategy {
  next(): void {
    if (this.data.length % 10 !== 0) return;
    const close = this.data.close.get(0);
    this.buy_bracket({ exectype: Order.Market, size: 1, stopprice: close - 0.1, limitprice: close + 0.1 });
  }
}
