// sqn = √n × mean / deviation of the net profits of the n closed trades.
import { deviation, isNoise, mean } from '../statistics/sample.js';
import { type Explain, Summary } from './support/on-demand.js';

/** The result of `SQN`. */
export interface SQNResult {
  /** 0 with fewer than two trades, and null if they all made the same. */
  sqn: number | null;
  /** The number of closed trades. */
  trades: number;
}

function systemQuality(profits: readonly number[]): number | null {
  if (profits.length < 2) return 0;
  const [average, spread] = [mean(profits), deviation(profits)];
  return isNoise(spread, average) ? null : (Math.sqrt(profits.length) * average) / spread;
}

/** Van Tharp's system quality number. */
export class SQN extends Summary<unknown, SQNResult> {
  protected summarise(explain: Explain): SQNResult {
    const profits = this.strategy.journal.closed_trades.map((trade) => trade.pnlcomm);
    const sqn = systemQuality(profits);
    if (sqn === null) explain('sqn is null, since every trade made the same net profit.');
    return { sqn, trades: profits.length };
  }
}
