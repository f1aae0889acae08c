import { Strategy } from '../components/strategy.js';
import { CrossOver, SMA } from '../indicators/index.js';

/** Long while a fast average is above a slow one. */
export class SmaCross extends Strategy<typeof SmaCross> {
  static params = { fast: 10, slow: 30, target: 0.95 };

  fast = new SMA(this.data, { period: this.p.fast });
  slow = new SMA(this.data, { period: this.p.slow });
  cross = new CrossOver(this.fast, this.slow);

  next(): void {
    if (this.cross.get(0) > 0) this.order_target_percent({ target: this.p.target, fit: true });
    else if (this.cross.get(0) < 0) this.close();
  }
}
