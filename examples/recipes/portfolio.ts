import { Strategy, timer } from 'cerebro-ts';

/** Equal amounts of every stock that is listed, put right at each month's end. */
export default class EqualWeight extends Strategy {
  monthly = this.add_timer({ when: timer.SESSION_END, monthdays: [-1] });

  // next() waits until every feed has begun. Until then, prenext() runs.
  override prenext(): void {
    this.next();
  }

  override next(): void {
    for (const data of this.datas) if (data.ended) this.close({ data });
  }

  override notify_timer(): void {
    const listed = this.datas.filter((data) => data.length > 0 && !data.ended);
    this.rebalance(Object.fromEntries(listed.map((data) => [data.name, 1 / listed.length])));
  }
}
