// bt run strategy.ts --data data/aapl.csv --analyzer examples/trade-counter.ts
import { Analyzer, type Trade } from 'cerebro-ts';

export interface TradeCount {
  total: number;
  wins: number;
  losses: number;
  /** A fraction, or null before the first trade closes. */
  win_rate: number | null;
}

/** Counts closed trades. Like the built-in analyzers, it calls a net profit of 0 or more a win. */
export class TradeCounter extends Analyzer<typeof TradeCounter, TradeCount> {
  create_analysis(): void {
    this.rets = { total: 0, wins: 0, losses: 0, win_rate: null };
  }

  notify_trade(trade: Trade): void {
    if (!trade.isclosed) return;
    this.rets.total += 1;
    if (trade.pnlcomm >= 0) this.rets.wins += 1;
    else this.rets.losses += 1;
    this.rets.win_rate = this.rets.wins / this.rets.total;
  }
}

export default TradeCounter;
