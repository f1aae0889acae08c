import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { Benchmark } from '../benchmark.js';
import { holdableFeedsOf } from '../toolkit/holdable.js';
import { benchmarkFeedOf } from './benchmark-prices.js';

/** What a run is compared with by default: its Benchmark analyzer's feed, or else each of its instruments. */
export function heldFeedsOf(strategy: Strategy): readonly DataFeed[] {
  const analyzer = [...strategy.analyzers].find((each) => each instanceof Benchmark) as Benchmark | undefined;
  return analyzer ? [benchmarkFeedOf(strategy, analyzer.p.data)] : holdableFeedsOf(strategy);
}
