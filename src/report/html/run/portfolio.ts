import type { PerformanceResult } from '../../../analyzers/figures/performance-result.js';
import { formatCount, plural } from '../../../base/text.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { Weights } from '../model/charts.js';
import { pack } from '../model/packed.js';
import type { Breakdown, Portfolio } from '../model/run-page.js';
import { COUNT, MONEY, PERCENT, PROFIT } from '../model/styles.js';
import { feesLabel, tableOf } from './columns.js';
import { type Exposure, type FeedWeight, MOST_BANDS } from './exposure.js';
import type { DrawnFeed } from './feed-charts.js';
import type { ListedTrade } from './listed-trades.js';

const MOST_BARS = 10;
/** A smaller share of the account is rounding. */
const ROUNDING = 1e-9;

interface Contribution extends FeedWeight {
  profit: number;
  fees: number;
  trades: number;
}

/** `pointOf` gives the account's point that holds a step. */
export function portfolioOf(
  exposure: Exposure,
  trades: readonly ListedTrade[],
  result: PerformanceResult,
  drawn: Map<DataFeed, DrawnFeed>,
  pointOf: (step: number) => number,
): Portfolio {
  const byFeed = new Map(
    exposure.weights.map((each) => [each.feed, { ...each, profit: 0, fees: 0, trades: 0 }]),
  );
  for (const { first, pnlcomm, dividends, commission } of trades) {
    const sums = byFeed.get(first.data)!;
    sums.profit += pnlcomm + dividends;
    sums.fees += commission;
    sums.trades += 1;
  }
  const all = [...byFeed.values()].sort((a, b) => b.profit - a.profit);
  const listed = largest(all, drawn.size);
  const table = tableOf(listed, [
    { label: 'Feed', cell: (each) => each.feed.name },
    {
      label: 'Net profit',
      hint: 'Of open and closed trades, with dividends',
      ...PROFIT,
      cell: (each) => each.profit,
    },
    { label: 'Mean weight', hint: 'Over the whole run, without sign', ...PERCENT, cell: (each) => each.mean },
    { label: 'Last weight', ...PERCENT, cell: (each) => each.last },
    { label: 'Trades', hint: 'Open and closed', ...COUNT, cell: (each) => each.trades },
    {
      label: feesLabel(result.interest !== 0),
      ...MONEY,
      cell: (each) => each.fees,
      wanted: all.some(({ fees }) => fees !== 0),
    },
  ]);
  const places = listed.map(({ feed }) => (drawn.has(feed) ? { feed: drawn.get(feed)!.index } : null));
  const notes =
    listed.length < all.length
      ? [`The table has the largest ${formatCount(listed.length)} of ${formatCount(all.length)}.`]
      : [];
  return {
    weights: weightsOf(exposure, pointOf),
    contributions: { table, places, notes },
    largest: breakdownOf(all, result),
  };
}

/** The largest gains and losses, in the order given. */
function largest(all: readonly Contribution[], count: number): Contribution[] {
  const kept = new Set(all.toSorted((a, b) => Math.abs(b.profit) - Math.abs(a.profit)).slice(0, count));
  return all.filter((each) => kept.has(each));
}

function breakdownOf(
  all: readonly Contribution[],
  { net_profit, start_value, end_value }: PerformanceResult,
): Breakdown {
  const sum = (list: readonly Contribution[]): number =>
    list.reduce((total, { profit }) => total + profit, 0);
  const shown = all.length > MOST_BARS + 1 ? largest(all, MOST_BARS) : all;
  const parts = shown.map(({ feed, profit }) => ({ label: feed.name, value: profit }));
  if (shown.length < all.length)
    parts.push({ label: plural(all.length - shown.length, 'other'), value: sum(all) - sum(shown) });
  const rest = net_profit - sum(all);
  const hasRest = Math.abs(rest) > ROUNDING * Math.max(start_value, Math.abs(end_value));
  if (hasRest) parts.push({ label: 'Outside trades', value: rest });
  return {
    heading: '',
    parts: parts.map((part) => ({ ...part, ...PROFIT })),
    note: hasRest
      ? 'Outside trades are funding, interest, and what exchange rates did to open positions.'
      : undefined,
  };
}

function weightsOf({ weights, every, gross }: Exposure, pointOf: (step: number) => number): Weights {
  const ranked = weights.toSorted((a, b) => b.mean - a.mean);
  const others = ranked.slice(MOST_BANDS);
  const bands = ranked
    .slice(0, MOST_BANDS)
    .map(({ feed, samples }) => ({ label: feed.name, values: [...samples] }));
  const [{ values: first }] = bands;
  for (const [label, keep] of [
    ['Other longs', Math.max],
    ['Other shorts', Math.min],
  ] as const) {
    const values = first.map((_, i) => others.reduce((sum, { samples }) => sum + keep(0, samples[i]), 0));
    if (values.some((value) => value !== 0)) bands.push({ label, values });
  }
  return {
    points: pack(first.map((_, i) => pointOf(Math.min(gross.length, (i + 1) * every) - 1))),
    bands: bands.map(({ label, values }) => ({ label, values: pack(values, 4) })),
    notes: every > 1 ? [`Weights are taken once in ${formatCount(every)} steps.`] : [],
  };
}
