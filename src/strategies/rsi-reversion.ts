import { Strategy } from '../components/strategy.js';
import { RSI } from '../indicators/index.js';

/** Buys when the RSI falls under `entry`, and sells once it has recovered to over `exit`. */
export class RsiReversion extends Strategy<typeof RsiReversion> {
  static params = { period: 14, entry: 30, exit: 55, target: 0.95 };

  rsi = new RSI(this.data, { period: this.p.period });

  next(): void {
    const rsi = this.rsi.get(0);
    if (this.position.size === 0 && rsi < this.p.entry)
      this.order_target_percent({ target: this.p.target, fit: true });
    else if (rsi > this.p.exit) this.close();
  }
}
