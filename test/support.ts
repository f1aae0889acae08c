import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';

export const ROOT = join(__dirname, '..');
export const AAPL = join(ROOT, 'data/aapl.csv');
export const BT = join(ROOT, 'bin/bt.js');

/** Gives each test of the calling block an empty folder outside the checkout. */
export function scratchFolder(): () => string {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'cerebro-'));
  });
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return () => folder;
}

/** A close alone, or open, high, low, close and perhaps volume. */
export type Prices = number | readonly number[];

/** The ISO date `days` days after Monday 2024-01-01. */
export function day(days: number): string {
  return new Date(Date.UTC(2024, 0, 1 + days)).toISOString().slice(0, 10);
}

export function barAt(datetime: string, prices: Prices): bt.feeds.BarInput {
  const [open, high, low, close, volume = 1000] = typeof prices === 'number' ? Array(4).fill(prices) : prices;
  return { datetime, open, high, low, close, volume };
}

/** A feed with one bar for each calendar day from Monday 2024-01-01. */
export function daily(prices: readonly Prices[], options: bt.FeedOptions = {}): bt.DataFeed {
  return new bt.feeds.ArrayData({ dataname: prices.map((each, i) => barAt(day(i), each)), ...options });
}

/** A feed with a bar at each of the given times. */
export function timed(bars: Record<string, Prices>, options: bt.FeedOptions = {}): bt.DataFeed {
  const dataname = Object.entries(bars).map(([datetime, prices]) => barAt(datetime, prices));
  return new bt.feeds.ArrayData({ dataname, ...options });
}

/** What to do on each step, counted from 1. */
export type Script = Record<number, (strategy: bt.Strategy) => unknown>;

/** A strategy that follows a script, warm or not, and keeps what it is notified of. */
export function scripted(script: Script) {
  return class Scripted extends bt.Strategy {
    orders: bt.Order[] = [];
    trades: bt.Trade[] = [];
    /** `step:ref:status` for each order event. */
    events: string[] = [];

    prenext() {
      this.next();
    }
    next() {
      script[this.datetime.length]?.(this);
    }
    notify_order(order: bt.Order) {
      this.orders.push(order);
      this.events.push(`${this.datetime.length}:${order.ref}:${order.status}`);
    }
    notify_trade(trade: bt.Trade) {
      this.trades.push(trade);
    }
  };
}

/** Runs a script on some feeds. `setUp` may change the Cerebro first. */
export function play(
  feeds: bt.DataFeed | bt.DataFeed[],
  script: Script = {},
  setUp?: (cerebro: bt.Cerebro) => unknown,
  options?: Partial<bt.CerebroParams>,
) {
  const cerebro = new bt.Cerebro(options);
  for (const feed of [feeds].flat()) cerebro.adddata(feed);
  setUp?.(cerebro);
  return cerebro.addstrategy(scripted(script)).run()[0];
}
