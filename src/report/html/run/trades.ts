import { tradeListOf, type TradeRow } from '../../../analyzers/figures/trade-list.js';
import type { Fill } from '../../../broker/trade-book.js';
import { formatCount, plural } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { TradePlace, Trades } from '../model/run-page.js';
import type { Cell, Column } from '../model/table.js';
import type { DrawnFeed } from './feed-charts.js';
import { shorten } from './precision.js';

export interface ListedTrade extends TradeRow {
  readonly strategy: string;
  readonly open: boolean;
  readonly first: Fill;
  readonly last: Fill;
}

interface TradeColumn extends Column {
  readonly cell: (trade: ListedTrade) => Cell;
  /** Whether a run needs the column. By default all do. */
  readonly wanted?: boolean;
}

/** The trades of all strategies, in the order in which they opened. `names` are the strategies'. */
export function listTrades(strategies: readonly Strategy[], names: readonly string[]): ListedTrade[] {
  const trades = strategies.flatMap((strategy, i) => {
    const { closed, open } = tradeListOf(strategy);
    const { time, intraday } = strategy.journal;
    const [firsts, lasts]: Fill[][] = [[], []];
    // Results keep the first feed's clock, but the table must match each feed's chart.
    const timeOf = (ref: number, step: number): string =>
      firsts[ref].data.datetime.zone.format(time[step], intraday).replace('T', ' ');
    for (const fill of strategy.journal.fills) {
      firsts[fill.trade] ??= fill;
      lasts[fill.trade] = fill;
    }
    return [...closed, ...open].map((row, at) => ({
      ...row,
      entry_time: timeOf(row.ref, row.entry_step),
      exit_time: timeOf(row.ref, row.exit_step),
      strategy: names[i],
      open: at >= closed.length,
      first: firsts[row.ref],
      last: lasts[row.ref],
    }));
  });
  return trades.sort((a, b) => a.entry_step - b.entry_step || a.ref - b.ref);
}

/** The table of at most `most` trades. If there are more, it keeps the open ones and the largest gains and losses. */
export function tradesOf(
  all: readonly ListedTrade[],
  drawn: Map<DataFeed, DrawnFeed>,
  most: number,
  severalFeeds: boolean,
): Trades {
  const notes = [];
  let trades = all;
  if (all.length > most) {
    const ranked = all.toSorted((a, b) => +b.open - +a.open || Math.abs(b.pnlcomm) - Math.abs(a.pnlcomm));
    const kept = new Set(ranked.slice(0, most));
    trades = all.filter((trade) => kept.has(trade));
    notes.push(
      `The table has ${formatCount(most)} of the ${plural(all.length, 'trade')}: the largest gains and losses, ` +
        'and those still open. For all of them, use --out or the TradeList analyzer.',
    );
  }
  if (trades.some((trade) => trade.open))
    notes.push('An open trade is valued at the last close, with no exit fee.');

  const decimals = trades.reduce(
    (most, { first }) => Math.max(most, drawn.get(first.data)?.chart.decimals ?? 0),
    2,
  );
  const columns = columnsFor(trades, decimals, severalFeeds).filter(({ wanted = true }) => wanted);
  const rows = trades.map((trade) =>
    columns.map(({ cell }) => cell(trade)).map((cell) => (typeof cell === 'number' ? shorten(cell) : cell)),
  );
  return {
    table: { columns: columns.map(({ cell, wanted, ...column }) => column), rows },
    places: trades.map((trade) => placeOf(trade, drawn.get(trade.first.data))),
    notes,
  };
}

function columnsFor(trades: readonly ListedTrade[], decimals: number, severalFeeds: boolean): TradeColumn[] {
  const profit = { format: 'money', signed: true } as const;
  const some = (test: (trade: ListedTrade) => boolean): boolean => trades.some(test);
  return [
    { label: '#', format: 'count', cell: (t) => t.ref },
    { label: 'Strategy', cell: (t) => t.strategy, wanted: some((t) => t.strategy !== trades[0].strategy) },
    { label: 'Feed', cell: (t) => t.feed, wanted: severalFeeds },
    { label: 'Side', cell: (t) => t.side },
    { label: 'Size', cell: (t) => t.size },
    { label: 'Entry', cell: (t) => t.entry_time },
    { label: 'Entry price', decimals, cell: (t) => t.entry_price },
    { label: 'Exit', cell: (t) => (t.open ? 'open' : t.exit_time) },
    { label: 'Exit price', decimals, cell: (t) => t.exit_price },
    { label: 'Bars', format: 'count', cell: (t) => t.bars },
    { label: 'Fees', format: 'money', cell: (t) => t.commission, wanted: some((t) => t.commission !== 0) },
    { label: 'Net profit', ...profit, cell: (t) => t.pnlcomm },
    { label: 'Return', format: 'percent', signed: true, cell: (t) => t.return },
    { label: 'Dividends', ...profit, cell: (t) => t.dividends, wanted: some((t) => t.dividends !== 0) },
    { label: 'Best', hint: 'The highest gross profit along the way', format: 'money', cell: (t) => t.mfe },
    { label: 'Worst', hint: 'The lowest gross profit along the way', format: 'money', cell: (t) => t.mae },
  ];
}

/** The prices are those of the first and last fill, since a row's are averages and follow later splits. */
function placeOf(
  { first, last, open, bars, exit_price }: ListedTrade,
  drawn: DrawnFeed | undefined,
): TradePlace {
  if (!drawn) return [-1, 0, 0, 0, 0];
  const { index, candleOf } = drawn;
  const exitPrice = open ? exit_price : last.price;
  return [index, candleOf(first.bar), shorten(first.price), candleOf(first.bar + bars), shorten(exitPrice)];
}
