import { BacktestError } from '../base/errors.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { JoinedFeed, type RolloverOptions } from '../feeds/joined.js';
import type { RunFlags } from './run-flags.js';
import { openFeeds } from './settings/data-entries.js';

const ROLLS: Record<NonNullable<RunFlags['roll']>, RolloverOptions> = {
  expiry: {},
  // The roll is made at the close before the bar that is asked about, so only that close's volume can decide it.
  volume: {
    checkdate: () => true,
    checkcondition: (current, next) => next.volume.get(-1) > current.volume.get(-1),
  },
};

/** The feeds of `--data`, or with `--roll` the one that they make in the order in which they end. */
export async function runFeedsOf(flags: RunFlags): Promise<DataFeed[]> {
  const feeds = await openFeeds(flags);
  if (flags.roll === undefined) return feeds;
  if (feeds.length < 2)
    throw new BacktestError('--roll joins contracts, but --data has only one. Give it a folder of them.');
  const endOf = (feed: DataFeed): number => feed.load().bars.time.at(-1)!;
  const lastVolumeOf = (feed: DataFeed): number => feed.load().bars.columns.volume.at(-1)!;
  // Of those that still trade, the nearest has the most volume.
  const contracts = feeds.toSorted((a, b) => endOf(a) - endOf(b) || lastVolumeOf(b) - lastVolumeOf(a));
  const rolled = new JoinedFeed(contracts, { ...ROLLS[flags.roll], roll: true }, true);
  rolled.name = 'rolled';
  return [rolled];
}
