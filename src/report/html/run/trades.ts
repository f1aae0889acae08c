import { formatCount, plural } from '../../../base/text.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { Place } from '../model/charts.js';
import type { Listing } from '../model/run-page.js';
import { COUNT, MONEY, PROFIT, RETURN } from '../model/styles.js';
import { type ColumnOf, feesLabel, priceDecimals, tableOf } from './columns.js';
import { EXIT_KINDS } from './exit-levels.js';
import type { DrawnFeed } from './feed-charts.js';
import type { ListedTrade } from './listed-trades.js';
import { shorten } from './precision.js';
import { clip, describeInfo } from './values.js';

interface RunTraits {
  readonly severalFeeds: boolean;
  readonly hasInterest: boolean;
}

/** The table of at most `most` trades. If there are more, it keeps the open ones and the largest gains and losses. */
export function tradesOf(
  all: readonly ListedTrade[],
  drawn: Map<DataFeed, DrawnFeed>,
  most: number,
  run: RunTraits,
): Listing {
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

  const decimals = priceDecimals(
    trades.map(({ first }) => first.data),
    drawn,
  );
  return {
    table: tableOf(trades, columnsFor(trades, decimals, run)),
    places: trades.map((trade) => placeOf(trade, drawn.get(trade.first.data))),
    notes,
  };
}

function columnsFor(
  trades: readonly ListedTrade[],
  decimals: number,
  run: RunTraits,
): ColumnOf<ListedTrade>[] {
  const some = (test: (trade: ListedTrade) => boolean): boolean => trades.some(test);
  const level = (label: string): ColumnOf<ListedTrade> => ({
    label,
    hint: 'As it was first set',
    decimals,
    cell: (t) => t.levels.find(({ kind }) => kind === label)?.price ?? null,
  });
  return [
    { label: '#', ...COUNT, cell: (t) => t.ref },
    { label: 'Strategy', cell: (t) => t.strategy, wanted: some((t) => t.strategy !== trades[0].strategy) },
    { label: 'Feed', cell: (t) => t.feed, wanted: run.severalFeeds },
    { label: 'Side', cell: (t) => t.side },
    { label: 'Entry', cell: (t) => t.entry_time },
    { label: 'Exit', cell: (t) => (t.open ? 'open' : t.exit_time) },
    { label: 'Net profit', ...PROFIT, pinned: true, cell: (t) => t.pnlcomm },
    { label: 'Return', ...RETURN, hint: 'The net profit over the amount entered', cell: (t) => t.return },
    { label: 'Why it ended', cell: causeOf },
    { label: 'Size', hint: 'All the units entered', cell: (t) => t.size },
    { label: 'Still held', cell: (t) => (t.open && t.held !== t.size ? t.held : null) },
    { label: 'Entry price', hint: 'The average', decimals, cell: (t) => t.entry_price },
    { label: 'Exit price', hint: 'The average', decimals, cell: (t) => t.exit_price },
    level('Stop'),
    level('Target'),
    { label: 'Bars', ...COUNT, cell: (t) => t.bars },
    {
      label: feesLabel(run.hasInterest),
      ...MONEY,
      cell: (t) => t.commission,
      wanted: some((t) => t.commission !== 0),
    },
    { label: 'Dividends', ...PROFIT, cell: (t) => t.dividends, wanted: some((t) => t.dividends !== 0) },
    { label: 'Best', hint: 'The highest gross profit along the way', ...MONEY, cell: (t) => t.mfe },
    { label: 'Worst', hint: 'The lowest gross profit along the way', ...MONEY, cell: (t) => t.mae },
    { label: 'Entry info', cell: (t) => describeInfo(t.entry_info) },
    {
      label: 'Exit info',
      cell: (t) => describeInfo({ ...t.exit_info, ...(reasonOf(t) && { reason: undefined }) }),
    },
  ];
}

/** The `reason` in the last order's info, which the broker sets on the orders that it makes itself. */
function reasonOf({ exit_info }: ListedTrade): string | undefined {
  return typeof exit_info?.reason === 'string' ? clip(exit_info.reason) : undefined;
}

function causeOf(trade: ListedTrade): string | null {
  const { exit_type: type, reversed } = trade;
  if (type === null) return null;
  // The orders of a bracket share their info, whose reason is then the entry's.
  const reason =
    trade.last.order.parent && reasonOf(trade) === trade.entry_info.reason ? undefined : reasonOf(trade);
  return reason || (EXIT_KINDS[type] ?? (reversed ? 'Reversal' : `${type} order`));
}

/** The prices are those of the first and last fill, since a row's are averages and follow later splits. */
function placeOf(
  { first, last, open, bars, exit_price, levels }: ListedTrade,
  drawn: DrawnFeed | undefined,
): Place | null {
  if (!drawn) return null;
  const { index, candleOf, candleAt } = drawn;
  return {
    feed: index,
    candles: [candleOf(first.bar), candleOf(first.bar + bars)],
    prices: [shorten(first.price), shorten(open ? exit_price : last.price)],
    levels:
      levels.length > 0
        ? levels.map(({ kind, price, from, to }) => [kind, shorten(price), candleAt(from), candleAt(to)])
        : undefined,
  };
}
