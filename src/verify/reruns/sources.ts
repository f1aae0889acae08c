import type { LoadedFeed } from '../../feeds/bars.js';
import { type DataFeed, PreloadedFeed } from '../../feeds/data-feed.js';

export function sourcesOf(feed: DataFeed): readonly LoadedFeed[] {
  const inner = (feed as unknown as { source?: DataFeed }).source;
  return inner?.load ? sourcesOf(inner) : [feed.load()];
}

export function rebuilt(feed: DataFeed, change: (source: LoadedFeed) => LoadedFeed): DataFeed {
  return new PreloadedFeed(feed.name, change(feed.load()));
}
