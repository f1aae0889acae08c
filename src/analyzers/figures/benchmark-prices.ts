import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { holdingOf } from './benchmark.js';

/** The feed that a benchmark's `data` means. It need not be in the run, so that it cannot move the clock. */
export function benchmarkFeedOf(strategy: Strategy, data: DataFeed | string | null): DataFeed {
  return holdingOf(strategy, data).feeds[0];
}
