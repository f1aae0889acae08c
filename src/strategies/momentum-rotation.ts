import { holdableFeedsOf } from '../analyzers/toolkit/holdable.js';
import { Strategy } from '../components/strategy.js';
import { timer } from '../components/timer.js';
import { RateOfChange } from '../indicators/index.js';

/** Each month, holds equal amounts of the `top` feeds that have risen most over the last `period` bars. */
export class MomentumRotation extends Strategy<typeof MomentumRotation> {
  static params = { period: 126, top: 3, target: 0.95 };

  // One feed for each symbol, though the run may have it in two timeframes.
  momentum = new Map(
    holdableFeedsOf(this).map((data) => [data, new RateOfChange(data, { period: this.p.period })]),
  );
  monthly = this.add_timer({ when: timer.SESSION_START, monthdays: [1] });
  private winners = this.datas.slice(0, 0);

  /** Timers fire during the warm-up too, so a feed that starts late holds nothing back. */
  prenext(): void {
    this.next();
  }

  next(): void {
    for (const data of this.winners) if (data.ended) this.close({ data });
  }

  notify_timer(): void {
    // Momentum is NaN until a feed has enough bars, which leaves that feed out.
    const rising = [...this.momentum].filter(
      ([data, rate]) => !data.ended && data.get(0) > 0 && rate.get(0) > 0,
    );
    const ranked = rising.sort(([, a], [, b]) => b.get(0) - a.get(0));
    this.winners = ranked.slice(0, this.p.top).map(([data]) => data);
    const share = this.p.target / Math.min(this.p.top, this.momentum.size);
    this.rebalance(new Map(this.winners.map((data) => [data, share])));
  }
}
