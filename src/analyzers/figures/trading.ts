// What a strategy's fills, trades and payments add up to.
import type { Journal } from '../../components/journal.js';
import { finite_or_null, Outcomes } from '../../statistics/index.js';
import { Column } from '../support/column.js';
import type { PerformanceResult } from './performance-result.js';

type TradeKey =
  | 'trades'
  | 'win_rate'
  | 'profit_factor'
  | 'expectancy'
  | 'kelly'
  | `${'best' | 'worst' | 'average'}_trade`
  | `${'long' | 'short'}_${'trades' | 'win_rate' | 'profit'}`;

/** Sums over a journal's lists, each entry taken once. */
export class TradingTotals {
  /** The amount bought and sold. */
  traded = 0;
  fees = 0;
  dividends = 0;
  deposited = 0;
  private readonly profits = new Outcomes();
  private readonly returns = new Outcomes();
  private readonly long = new Outcomes();
  private readonly short = new Outcomes();
  /** By `ref`: a trade's side (0 before its first fill), the amount entered, and the index of its latest fill. */
  private readonly sides = new Column();
  private readonly stakes = new Column();
  private readonly lastFills = new Column();
  private readonly seen = { fills: 0, trades: 0, actions: 0, deposits: 0 };
  private openTrades = 0;
  /** The steps before `countedTo` at whose close a trade was open. */
  private exposed = 0;
  private countedTo = 0;

  constructor(private readonly journal: Journal) {}

  update(): this {
    const { seen } = this;
    const { actions, deposits } = this.journal;
    while (seen.actions < actions.length) this.dividends += actions[seen.actions++].cash;
    while (seen.deposits < deposits.length) this.deposited += deposits[seen.deposits++].amount;
    this.takeFills();
    return this;
  }

  /** The share of steps that closed with a trade open. */
  get exposure(): number {
    return this.exposed / this.countedTo || 0;
  }

  get outcomes(): Pick<PerformanceResult, TradeKey> {
    const { profits, returns, long, short } = this;
    return {
      trades: profits.totals.count,
      win_rate: finite_or_null(profits.win_rate),
      profit_factor: finite_or_null(profits.profit_factor),
      expectancy: finite_or_null(profits.mean),
      kelly: finite_or_null(profits.kelly),
      best_trade: finite_or_null(returns.totals.best),
      worst_trade: finite_or_null(returns.totals.worst),
      average_trade: finite_or_null(returns.mean),
      long_trades: long.totals.count,
      long_win_rate: finite_or_null(long.win_rate),
      long_profit: long.net,
      short_trades: short.totals.count,
      short_win_rate: finite_or_null(short.win_rate),
      short_profit: short.net,
    };
  }

  private takeFills(): void {
    const { journal, seen } = this;
    const { fill_count } = journal;
    const [sides, stakes, lastFills] = [this.sides, this.stakes, this.lastFills].map((column) =>
      column.growTo(fill_count + 1),
    );
    // By new fill, its step and what it does to the number of open trades.
    const steps = new Int32Array(fill_count - seen.fills);
    const changes = new Int8Array(fill_count - seen.fills);
    for (let i = seen.fills; i < fill_count; i++) {
      const fill = journal.fill_at(i);
      steps[i - seen.fills] = fill.step;
      const traded = Math.abs(fill.notional);
      this.traded += traded;
      this.fees += fill.comm;
      if (sides[fill.trade] === 0) changes[i - seen.fills] = 1;
      sides[fill.trade] ||= Math.sign(fill.size);
      if (sides[fill.trade] * fill.size > 0) stakes[fill.trade] += traded;
      lastFills[fill.trade] = i;
    }
    while (seen.trades < journal.closed_trade_count) {
      const { ref, long, pnlcomm } = journal.closed_trade_at(seen.trades++);
      changes[lastFills[ref] - seen.fills] -= 1;
      this.profits.add(pnlcomm);
      (long ? this.long : this.short).add(pnlcomm);
      if (stakes[ref] > 0) this.returns.add(pnlcomm / stakes[ref]);
    }
    for (let i = 0; i < changes.length; i++) {
      this.countExposure(steps[i]);
      this.openTrades += changes[i];
    }
    seen.fills = fill_count;
    this.countExposure(journal.steps);
  }

  private countExposure(upTo: number): void {
    if (this.openTrades > 0) this.exposed += upTo - this.countedTo;
    this.countedTo = upTo;
  }
}
