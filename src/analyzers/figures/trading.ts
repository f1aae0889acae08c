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

const FILL_FIELDS = ['trade', 'size', 'notional', 'comm'] as const;
const TRADE_FIELDS = ['ref', 'long', 'pnlcomm'] as const;
/** So that the columns that are read take little memory. */
const AT_ONCE = 4096;

function inParts(from: number, to: number, take: (from: number, to: number) => void): void {
  for (; from < to; from += AT_ONCE) take(from, Math.min(to, from + AT_ONCE));
}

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
    const { fill_count, closed_trade_count } = journal;
    if (seen.fills < fill_count) {
      // By new fill, what it does to the number of open trades.
      const changes = new Int8Array(fill_count - seen.fills);
      for (const column of [this.sides, this.stakes, this.lastFills]) column.growTo(fill_count + 1);
      inParts(seen.fills, fill_count, (from, to) => this.addFills(from, to, changes));
      inParts(seen.trades, closed_trade_count, (from, to) => this.addTrades(from, to, changes));
      inParts(seen.fills, fill_count, (from, to) => this.followOpenTrades(from, to, changes));
    }
    seen.fills = fill_count;
    seen.trades = closed_trade_count;
    this.countExposure(journal.steps);
  }

  private addFills(from: number, to: number, changes: Int8Array): void {
    const [trades, sizes, notionals, fees] = FILL_FIELDS.map((field) =>
      this.journal.fill_column(field, from, to),
    );
    const [sides, stakes, lastFills] = [this.sides.values, this.stakes.values, this.lastFills.values];
    for (let i = 0; i < trades.length; i++) {
      // An index that V8 does not know to be whole takes its slow path.
      const trade = trades[i] | 0;
      const traded = Math.abs(notionals[i]);
      this.traded += traded;
      this.fees += fees[i];
      if (sides[trade] === 0) changes[from + i - this.seen.fills] = 1;
      sides[trade] ||= Math.sign(sizes[i]);
      if (sides[trade] * sizes[i] > 0) stakes[trade] += traded;
      lastFills[trade] = from + i;
    }
  }

  private addTrades(from: number, to: number, changes: Int8Array): void {
    const [refs, longs, profits] = TRADE_FIELDS.map((field) =>
      this.journal.closed_trade_column(field, from, to),
    );
    const [stakes, lastFills] = [this.stakes.values, this.lastFills.values];
    for (let i = 0; i < refs.length; i++) {
      const ref = refs[i] | 0;
      changes[(lastFills[ref] | 0) - this.seen.fills] -= 1;
      this.profits.add(profits[i]);
      (longs[i] ? this.long : this.short).add(profits[i]);
      if (stakes[ref] > 0) this.returns.add(profits[i] / stakes[ref]);
    }
  }

  private followOpenTrades(from: number, to: number, changes: Int8Array): void {
    const steps = this.journal.fill_column('step', from, to);
    for (let i = 0; i < steps.length; i++) {
      this.countExposure(steps[i] | 0);
      this.openTrades += changes[from + i - this.seen.fills];
    }
  }

  private countExposure(upTo: number): void {
    if (this.openTrades > 0) this.exposed += upTo - this.countedTo;
    this.countedTo = upTo;
  }
}
