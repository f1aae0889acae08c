import { Strategy, timer } from 'cerebro-ts';

/** Brings every feed back to an equal weight each month, with an order for each. */
export default class Targets extends Strategy {
  monthly = this.add_timer({ when: timer.SESSION_START, monthdays: [1] });

  notify_timer(): void {
    for (const data of this.datas) this.order_target_percent({ data, target: 0.9 / this.datas.length });
  }
}
