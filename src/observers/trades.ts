import { requireSwitches } from '../analyzers/support/checks.js';
import type { Trade } from '../broker/trade.js';
import { Observer } from '../components/observer.js';
import type { OutputLine } from '../lines/output-line.js';

/** The profit of a trade on the step on which it closes. Of several wins, or losses, on one step, the last is kept. */
export class Trades extends Observer<typeof Trades> {
  static params = { pnlcomm: true };

  readonly lines = { pnlplus: this.line(), pnlminus: this.line() };

  start(): void {
    requireSwitches(this.p, 'pnlcomm');
  }

  notify_trade(trade: Trade): void {
    if (!trade.isclosed) return;
    const profit = this.p.pnlcomm ? trade.pnlcomm : trade.pnl;
    this.lines[profit >= 0 ? 'pnlplus' : 'pnlminus'].set(profit);
  }
}

/** A line for each feed, named after it: the gross profit of the step's last closing trade. */
export class DataTrades extends Observer {
  readonly lines: Readonly<Record<string, OutputLine>> = Object.fromEntries(
    this.datas.map(({ name }) => [name, this.line()]),
  );

  notify_trade(trade: Trade): void {
    if (trade.isclosed) this.lines[trade.data.name].set(trade.pnl);
  }
}
