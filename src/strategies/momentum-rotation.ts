import { Strategy } from '../components/strategy.js';
import { timer } from '../components/timer.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { RateOfChange } from '../indicators/index.js';

/** Each month, holds equal amounts of the `top` feeds that have risen most over the last `period` bars. */
export class MomentumRotation extends Strategy<typeof MomentumRotation> {
  static params = { period: 126, top: 3, target: 0.95 };

  momentum = new Map(this.datas.map((data) => [data, new RateOfChange(data, { period: this.p.period })]));
  monthly = this.add_timer({ when: timer.SESSION_START, monthdays: [1] });

  /** Timers fire during the warm-up too, so a feed that starts late holds nothing back. */
  prenext(): void {}

  notify_timer(): void {
    // Momentum is NaN until a feed has enough bars, which leaves that feed out.
    const rising = [...this.momentum].filter(([, rate]) => rate.get(0) > 0);
    const ranked = rising.sort(([, a], [, b]) => b.get(0) - a.get(0));
    const winners = new Set(ranked.slice(0, this.p.top).map(([data]) => data));
    const share = this.p.target / Math.min(this.p.top, this.datas.length);

    // The largest positions go first, so that their sales pay for the purchases.
    const worth = (data: DataFeed): number => this.broker.getvalue([data]);
    for (const data of this.datas) if (!winners.has(data)) this.close({ data });
    for (const data of [...winners].sort((a, b) => worth(b) - worth(a)))
      this.order_target_percent({ data, target: share });
  }
}
