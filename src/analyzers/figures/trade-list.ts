import type { Fill } from '../../broker/trade-book.js';
import type { Trade } from '../../broker/trade.js';
import { finiteOrNull } from '../../statistics/sample.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { type Market, TradePath } from './trade-path.js';

/** One trade. An open one is shown as if closed, with no fee, at its feed's last close. Units are those after any split. */
export interface TradeRow {
  /** The trade's `ref`. */
  ref: number;
  feed: string;
  side: 'long' | 'short';
  /** All the units entered, without sign. */
  size: number;
  entry_time: string;
  /** The index of the first fill's step in the journal's columns. */
  entry_step: number;
  /** The average over the entries. */
  entry_price: number;
  exit_time: string;
  /** The index of the last fill's step, or for an open trade of the last step. */
  exit_step: number;
  /** The average over the exits. */
  exit_price: number;
  /** The gross profit. */
  pnl: number;
  /** Fees, and interest on the units closed. */
  commission: number;
  /** The net profit. */
  pnlcomm: number;
  /** The dividends received, or if negative paid. They are in none of the other figures. */
  dividends: number;
  /** The net profit as a fraction of size × entry price × `mult`, or null if that is 0. */
  return: number | null;
  /** The feed's bars from entry to exit. */
  bars: number;
  /** The best excursion: the highest gross profit along the way, 0 or more. */
  mfe: number;
  /** The worst excursion: the lowest, 0 or less. */
  mae: number;
}

/** The result of `TradeList`. */
export interface TradeListResult {
  /** In the order in which they closed. */
  closed: TradeRow[];
  /** Oldest first. */
  open: TradeRow[];
}

/** A row for each of a strategy's trades so far. */
export function tradeListOf({ journal }: Strategy): TradeListResult {
  const fillsByTrade = groupBy(journal.fills, (fill) => fill.trade);
  const markets = new Map<DataFeed, Market>();
  const rowOf = (trade: Trade): TradeRow => {
    if (!markets.has(trade.data)) markets.set(trade.data, marketOf(journal, trade.data));
    return describeTrade(trade, fillsByTrade.get(trade.ref)!, markets.get(trade.data)!, journal);
  };
  return { closed: journal.closed_trades.map(rowOf), open: journal.open_trades().map(rowOf) };
}

function marketOf(journal: Journal, feed: DataFeed): Market {
  const [open, high, low, close] = (['open', 'high', 'low', 'close'] as const).map((line) =>
    journal.prices(feed, line),
  );
  const actions = groupBy(
    journal.actions.filter((action) => action.data === feed),
    (action) => action.step,
  );
  return { open, high, low, close, actions };
}

function describeTrade(trade: Trade, fills: readonly Fill[], market: Market, journal: Journal): TradeRow {
  const { mult } = journal.comminfo(trade.data).p;
  const side = trade.long ? 1 : -1;
  const entry_step = fills[0].step;
  const exit_step = trade.isclosed ? fills[fills.length - 1].step : journal.steps - 1;
  const path = new TradePath(market, side).follow(fills, exit_step);
  const unrealised = trade.size * (path.price - trade.price) * mult;
  const [pnl, pnlcomm] = [trade.pnl + unrealised, trade.pnlcomm + unrealised];
  return {
    ref: trade.ref,
    feed: trade.data.name,
    side: trade.long ? 'long' : 'short',
    size: tidy(path.entered),
    entry_time: journal.key(entry_step),
    entry_step,
    entry_price: tidy(path.cost / path.entered),
    exit_time: journal.key(exit_step),
    exit_step,
    exit_price: tidy((path.proceeds + Math.abs(trade.size) * path.price) / path.entered),
    pnl,
    commission: trade.commission,
    pnlcomm,
    dividends: path.dividends * mult + 0,
    return: finiteOrNull(pnlcomm / Math.abs(path.cost * mult)),
    bars: trade.barlen,
    mfe: Math.max(pnl, path.best * mult),
    mae: Math.min(pnl, path.worst * mult),
  };
}

/** Drops the last bits of an average, so that 3 × 0.1 / 3 is 0.1. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
