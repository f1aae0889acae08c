import type { Trade } from '../../broker/trade.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { finite_or_null } from '../../statistics/index.js';
import { plainData } from '../support/plain-data.js';
import { type Action, type Market, TradePath } from './trade-path.js';
import type { TradeListResult, TradeRow } from './trade-row.js';

export type { TradeListResult, TradeRow };

/** A row for each of a strategy's trades so far. */
export function tradeListOf({ journal }: Strategy): TradeListResult {
  return new TradeRows(journal).soFar();
}

/** Follows a journal's trades. A closed trade's row is made once, and an open trade's path goes on where it was. */
export class TradeRows {
  private readonly closed: TradeRow[] = [];
  /** By `ref`, for the trades that have no final row yet. */
  private readonly paths = new Map<number, TradePath>();
  /** By feed and step. */
  private readonly actions = new Map<DataFeed, Map<number, Action[]>>();
  private seenFills = 0;
  private seenActions = 0;

  constructor(private readonly journal: Journal) {}

  soFar(): TradeListResult {
    const { journal, paths, closed } = this;
    const { closed_trades } = journal;
    this.takeEvents();
    const markets = new Map<DataFeed, Market>();
    const rowOf = (trade: Trade): TradeRow => {
      if (!markets.has(trade.data)) markets.set(trade.data, this.marketOf(trade.data));
      return describeTrade(trade, paths.get(trade.ref)!, markets.get(trade.data)!, journal);
    };
    for (const trade of closed_trades.slice(closed.length)) {
      closed.push(rowOf(trade));
      paths.delete(trade.ref);
    }
    return { closed, open: journal.open_trades().map(rowOf) };
  }

  private takeEvents(): void {
    const { fills, actions } = this.journal;
    for (; this.seenFills < fills.length; this.seenFills++) {
      const fill = fills[this.seenFills];
      const path = this.paths.get(fill.trade);
      if (path) path.fills.push(fill);
      else this.paths.set(fill.trade, new TradePath(this.journal, [fill]));
    }
    for (; this.seenActions < actions.length; this.seenActions++) {
      const action = actions[this.seenActions];
      const byStep = this.actions.get(action.data) ?? new Map<number, Action[]>();
      this.actions.set(action.data, byStep.set(action.step, [...(byStep.get(action.step) ?? []), action]));
    }
  }

  private marketOf(feed: DataFeed): Market {
    const [open, high, low, close] = (['open', 'high', 'low', 'close'] as const).map((line) =>
      this.journal.prices(feed, line),
    );
    return { open, high, low, close, actions: this.actions.get(feed) };
  }
}

function describeTrade(trade: Trade, path: TradePath, market: Market, journal: Journal): TradeRow {
  const { fills, contract } = path;
  const [entry, exit] = [fills[0], trade.isclosed ? fills[fills.length - 1] : undefined];
  const exit_step = exit?.step ?? journal.steps - 1;
  path.follow(market, exit_step);
  const unrealised = exit ? 0 : contract.profit(trade.size, trade.price, path.price);
  const [pnl, pnlcomm] = [trade.pnl + unrealised, trade.pnlcomm + unrealised];
  return {
    ref: trade.ref,
    feed: trade.data.name,
    side: trade.long ? 'long' : 'short',
    size: tidy(path.entered),
    entry_time: journal.key(entry.step),
    entry_step: entry.step,
    entry_price: tidy(path.cost / path.entered),
    exit_time: journal.key(exit_step),
    exit_step,
    exit_price: tidy((path.proceeds + Math.abs(trade.size) * path.price) / path.entered),
    pnl,
    commission: trade.commission,
    pnlcomm,
    dividends: path.dividends + 0,
    return: finite_or_null(pnlcomm / path.stake),
    bars: trade.barlen,
    mfe: Math.max(pnl, path.best),
    mae: Math.min(pnl, path.worst),
    entry_info: plainData(entry.order.info),
    exit_info: exit ? plainData(exit.order.info) : null,
    exit_type: exit?.order.exectype ?? null,
  };
}

/** Drops the last bits of an average, so that 3 × 0.1 / 3 is 0.1. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
