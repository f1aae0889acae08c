// sqn = √n × mean / deviation of the net profits of the n closed trades.
import { is_noise, Moments } from '../statistics/index.js';
import { note, type Reason } from './support/reasons.js';
import { Summary } from './support/summary.js';

/** The result of `SQN`. */
export interface SQNResult {
  /** 0 with fewer than two trades, and null if they all made the same. */
  sqn: number | null;
  /** The number of closed trades. */
  trades: number;
}

function systemQuality({ count, mean, deviation }: Moments): number | null {
  if (count < 2) return 0;
  return is_noise(deviation, mean) ? null : (Math.sqrt(count) * mean) / deviation;
}

/** Van Tharp's system quality number. */
export class SQN extends Summary<unknown, SQNResult> {
  readonly #profits = new Moments();

  protected summarise(): SQNResult {
    const profits = this.#profits;
    const { journal } = this.strategy;
    for (const profit of journal.closed_trade_column('pnlcomm', profits.count)) profits.add(profit);
    return { sqn: systemQuality(profits), trades: profits.count };
  }

  protected reasonFor({ sqn }: SQNResult): Reason | undefined {
    return sqn === null
      ? note('no-variation', 'sqn is null, since every trade made the same net profit.')
      : undefined;
  }
}
