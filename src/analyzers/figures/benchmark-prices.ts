import { firstAtLeast } from '../../base/search.js';
import { DAY, isIntraday } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { LoadedFeed } from '../../feeds/bars.js';
import { DataFeed } from '../../feeds/data-feed.js';
import { feedOf } from '../support/gauge.js';

/** A feed's history, laid over the steps of a run. */
export interface BenchmarkPrices {
  readonly feed: DataFeed;
  /** NaN where the step brought no bar. */
  readonly closes: Float64Array;
  readonly actions: readonly { step: number; dividend: number; split: number }[];
}

/** The feed that a benchmark's `data` means. It need not be in the run, so that it cannot move the clock. */
export function benchmarkFeedOf(strategy: Strategy, data: DataFeed | string | null): DataFeed {
  return data instanceof DataFeed ? data : feedOf(strategy, data);
}

export function benchmarkPricesOf(strategy: Strategy, data: DataFeed | string | null): BenchmarkPrices {
  const { journal } = strategy;
  const feed = benchmarkFeedOf(strategy, data);
  if (!strategy.datas.includes(feed)) return { feed, ...alongside(journal, feed.load()) };
  return {
    feed,
    closes: journal.prices(feed),
    actions: journal.actions.filter((each) => each.data === feed),
  };
}

function alongside(
  journal: Journal,
  { bars, actions, timeframe, session }: LoadedFeed,
): Omit<BenchmarkPrices, 'feed'> {
  const { time, walltime } = journal;
  const zone = Zone.named(session.tz);
  const firstMidnight = startOfDay(walltime[0]);
  /** The step that a bar counts on, or −1 if it is from before the run's first day. */
  const stepOf = (bar: number): number => {
    const epoch = bars.time[bar] ?? Infinity;
    if (isIntraday(timeframe))
      return epoch < time[0] - (walltime[0] - firstMidnight) ? -1 : firstAtLeast(time, epoch);
    // A daily close goes with the run's last step of the same date, whatever the two feeds' sessions and zones.
    const day = epoch === Infinity ? epoch : startOfDay(zone.toWall(epoch));
    return day < firstMidnight
      ? -1
      : Math.max(firstAtLeast(walltime, day), firstAtLeast(walltime, day + DAY) - 1);
  };
  const closes = new Float64Array(time.length).fill(NaN);
  // A typed array ignores the steps that are out of its range.
  bars.columns.close.forEach((close, bar) => (closes[stepOf(bar)] = close));
  return {
    closes,
    actions: actions.map((action) => ({ ...action, step: stepOf(firstAtLeast(bars.time, action.time)) })),
  };
}
