import { firstAtLeast } from '../../../base/search.js';
import { formatCount, plural } from '../../../base/text.js';
import { describeInterval, isIntraday } from '../../../time/timeframe.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { FeedChart } from '../model/charts.js';
import { evenEdges, extremeOf, firstOf, highestOf, lastOf, lowestOf, sumOf } from '../model/groups.js';
import { pack, packTimes } from '../model/packed.js';
import type { Limits } from './limits.js';
import { marksOf } from './marks.js';
import type { PlayedFeed } from './played-feed.js';
import { indicatorsOf, type Layout, layOut, plotOf } from './plots.js';
import { decimalsOf } from './precision.js';
import { slowerLinesOf } from './slower-lines.js';

/** Time, edge, four prices and volume. */
const COLUMNS = 7;

export interface DrawnFeed {
  /** Its place among the charts. */
  readonly index: number;
  readonly chart: FeedChart;
  /** The candle that holds a bar, given as the feed's length at that bar. */
  readonly candleOf: (length: number) => number;
  /** The candle that holds a moment. */
  readonly candleAt: (time: number) => number;
}

/** A chart for each feed that there is room for, traded ones first. `accountTimes` are those of the account's points. */
export function feedChartsOf(
  strategies: readonly Strategy[],
  played: readonly PlayedFeed[],
  accountTimes: readonly number[],
  limits: Limits,
): Map<DataFeed, DrawnFeed> {
  const tradedFirst = played.toSorted((a, b) => Number(b.fills.length > 0) - Number(a.fills.length > 0));
  const chosen = new Set(tradedFirst.slice(0, limits.feeds));
  const feeds = played.filter((each) => chosen.has(each));
  const indicators = indicatorsOf(strategies);
  const slower = slowerLinesOf(played, indicators);
  const layouts = feeds.map(({ feed, playback: { clock, bars }, from, to }) =>
    layOut([...(indicators.get(clock) ?? []), ...(slower.get(feed) ?? [])], bars.columns.close, from, to),
  );

  const widths = layouts.map(({ overlays, panes }) => COLUMNS + overlays.length + panes.flat().length);
  const valuesAt = (most: number): number =>
    feeds.reduce(
      (sum, { from, to }, i) => sum + widths[i] * Math.ceil((to - from) / groupSize(to - from, most)),
      0,
    );
  let candles = feeds.reduce((most, { from, to }) => Math.max(most, to - from), 1);
  while (candles > 1 && valuesAt(candles) > limits.chartValues) candles = Math.floor(candles * 0.95);

  return new Map(
    feeds.map((each, index) => {
      const size = groupSize(each.to - each.from, candles);
      const candleOf = (length: number): number => Math.max(0, Math.floor((length - 1 - each.from) / size));
      const times = each.playback.bars.time;
      const candleAt = (time: number): number => candleOf(Math.min(each.to, firstAtLeast(times, time) + 1));
      const chart = {
        ...candlesOf(each, size, layouts[index], accountTimes),
        marks: marksOf(each.fills, candleOf),
      };
      if (feeds.length < played.length)
        chart.notes.push(
          `There is room for ${formatCount(feeds.length)} of the ${plural(played.length, 'feed')}.`,
        );
      return [each.feed, { index, chart, candleOf, candleAt }];
    }),
  );
}

function groupSize(bars: number, mostCandles: number): number {
  return Math.max(1, Math.ceil(bars / mostCandles));
}

function candlesOf(
  { feed, playback, from, to }: PlayedFeed,
  size: number,
  layout: Layout,
  accountTimes: readonly number[],
): Omit<FeedChart, 'marks'> & { notes: string[] } {
  const { time, columns } = playback.bars;
  const edges = evenEdges(from, to, size);
  const times = lastOf(time, edges);
  const volume = sumOf(columns.volume, edges);
  const decimals = decimalsOf(columns.close.subarray(from, to));
  // The first candle starts where its bar would, and what the account did before that is drawn without candles.
  const start = from < to ? time[from] - playback.clock.barLength : Infinity;
  const zone = playback.zone.name === 'UTC' ? '' : `, ${playback.zone.name}`;
  const notes = [...layout.notes];
  if (from === to) notes.unshift('This feed has no bar in the run.');
  if (size > 1) {
    notes.unshift(
      `Prices are aggregated: the finest candle is ${formatCount(size)} of the feed's ${formatCount(to - from)} bars, with ` +
        'their highest high and lowest low. A line over the prices shows its last value, and one in a pane its most extreme.',
    );
  }
  return {
    name: feed.name,
    interval: `${describeInterval(playback.feed)}${zone}`,
    barsPerCandle: size,
    intraday: isIntraday(playback.feed.timeframe),
    decimals,
    wall: packTimes(times.map((each) => playback.zone.toWall(each))),
    edges: pack([start, ...times].map((each) => firstAtLeast(accountTimes, each + 1))),
    open: pack(firstOf(columns.open, edges), decimals),
    high: pack(highestOf(columns.high, edges), decimals),
    low: pack(lowestOf(columns.low, edges), decimals),
    close: pack(lastOf(columns.close, edges), decimals),
    volume: volume.some((each) => each > 0) ? pack(volume, decimalsOf(volume, 0)) : null,
    overlays: layout.overlays.map((line) => plotOf(line, edges, lastOf, decimals)),
    panes: layout.panes.map((pane) => pane.map((line) => plotOf(line, edges, extremeOf))),
    notes,
  };
}
