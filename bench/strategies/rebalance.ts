import { Strategy, timer } from 'cerebro-ts';

/** Holds every feed at an equal weight, fully invested, and rebalances each month. */
export default class Rebalance extends Strategy {
  monthly = this.add_timer({ when: timer.SESSION_START, monthdays: [1] });

  notify_timer(): void {
    this.rebalance(new Map(this.datas.map((data) => [data, 1 / this.datas.length])));
  }
}
