import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';

/** The feed whose bars a resampled or replayed one is made of, or else the feed itself. */
function originOf(feed: DataFeed): DataFeed {
  const { source } = feed as { source?: DataFeed };
  return source?.load ? originOf(source) : feed;
}

/** One feed for each instrument of a run: no resampled copy, and none without prices. Failing any, the first. */
export function holdableFeedsOf({ datas }: Strategy): DataFeed[] {
  const byOrigin = new Map<DataFeed, DataFeed>();
  for (const feed of datas) {
    const origin = originOf(feed);
    const priced = feed.load().bars.columns.close[0] > 0;
    if (priced && (feed === origin || !byOrigin.has(origin))) byOrigin.set(origin, feed);
  }
  return byOrigin.size > 0 ? [...byOrigin.values()] : [datas[0]];
}
