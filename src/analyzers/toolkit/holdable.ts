import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { ReshapedFeed } from '../../feeds/reshaped.js';

/** The feed whose bars a resampled or replayed one is made of, or else the feed itself. */
function originOf(feed: DataFeed): DataFeed {
  return feed instanceof ReshapedFeed ? originOf(feed.source) : feed;
}

/** One feed for each instrument of a run: no resampled copy, no other feed's exchange rate, and none without prices. Failing any, the first. */
export function holdableFeedsOf({ datas, journal }: Strategy): DataFeed[] {
  const rates = new Set(
    datas.flatMap((feed) => {
      const { fx } = journal.instrument(feed).options;
      const rate =
        typeof fx === 'string' ? fx.replace(/^1\//, '') : fx && ('inverse' in fx ? fx.inverse : fx).name;
      return rate === feed.name ? [] : [rate];
    }),
  );
  const byOrigin = new Map<DataFeed, DataFeed>();
  for (const feed of datas) {
    const origin = originOf(feed);
    const priced = feed.load().bars.columns.close[0] > 0;
    if (priced && !rates.has(feed.name) && (feed === origin || !byOrigin.has(origin)))
      byOrigin.set(origin, feed);
  }
  return byOrigin.size > 0 ? [...byOrigin.values()] : [datas[0]];
}
