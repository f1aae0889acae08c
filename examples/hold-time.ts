// bt run strategy.ts --data data/aapl.csv --analyzer examples/hold-time.ts:_name=hold
import { Analyzer, type Trade } from 'cerebro-ts';

/** All 0 until a trade closes. */
export interface HoldTimes {
  avg_hold_bars: number;
  min_hold_bars: number;
  max_hold_bars: number;
  trades: number;
}

/** How many bars the closed trades were held for. */
export class HoldTime extends Analyzer<typeof HoldTime, HoldTimes> {
  private bars = 0;

  create_analysis(): void {
    this.rets = { avg_hold_bars: 0, min_hold_bars: 0, max_hold_bars: 0, trades: 0 };
  }

  notify_trade({ isclosed, barlen }: Trade): void {
    if (!isclosed) return;
    const { rets } = this;
    this.bars += barlen;
    rets.trades += 1;
    rets.avg_hold_bars = this.bars / rets.trades;
    rets.min_hold_bars = rets.trades === 1 ? barlen : Math.min(rets.min_hold_bars, barlen);
    rets.max_hold_bars = Math.max(rets.max_hold_bars, barlen);
  }
}

export default HoldTime;
