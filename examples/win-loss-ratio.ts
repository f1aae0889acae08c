// bt run strategy.ts --data data/aapl.csv --analyzer examples/win-loss-ratio.ts:net=false
import { Analyzer, type Trade } from 'cerebro-ts';

/** Losses are negative. A figure with no trade behind it is null. */
export interface WinLoss {
  avg_win: number | null;
  avg_loss: number | null;
  largest_win: number | null;
  largest_loss: number | null;
  /** The average win over the size of the average loss. */
  win_loss_ratio: number | null;
}

function average(amounts: number[]): number | null {
  return amounts.length > 0 ? amounts.reduce((a, b) => a + b) / amounts.length : null;
}

function largest(amounts: number[]): number | null {
  return amounts.length > 0 ? amounts.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) : null;
}

/** Compares the size of wins with that of losses. */
export class WinLossRatio extends Analyzer<typeof WinLossRatio, WinLoss> {
  /** `net` counts profits after commission. */
  static params = { net: true };

  private wins: number[] = [];
  private losses: number[] = [];

  notify_trade(trade: Trade): void {
    if (!trade.isclosed) return;
    const profit = this.p.net ? trade.pnlcomm : trade.pnl;
    (profit >= 0 ? this.wins : this.losses).push(profit);
  }

  stop(): void {
    const [win, loss] = [average(this.wins), average(this.losses)];
    if (win !== null && loss === null) this.note('win_loss_ratio is null, since no trade lost.');
    this.rets = {
      avg_win: win,
      avg_loss: loss,
      largest_win: largest(this.wins),
      largest_loss: largest(this.losses),
      win_loss_ratio: win === null || loss === null ? null : win / -loss,
    };
  }
}

export default WinLossRatio;
