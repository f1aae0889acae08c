import { Strategy } from '../components/strategy.js';
import type { MovingAverageClass } from '../indicators/built-in.js';
import { CrossOver, SMA } from '../indicators/index.js';

/** backtrader's sample: buys the sizer's size when a fast average crosses over a slow one, and sells it on the way back. */
export class MA_CrossOver extends Strategy<typeof MA_CrossOver> {
  static params = { fast: 10, slow: 30, _movav: SMA as MovingAverageClass };

  fast = new this.p._movav(this.data, { period: this.p.fast });
  slow = new this.p._movav(this.data, { period: this.p.slow });
  buysig = new CrossOver(this.fast, this.slow);

  next(): void {
    if (!this.position.size) {
      if (this.buysig.get(0) > 0) this.buy();
    } else if (this.buysig.get(0) < 0) this.sell();
  }
}
