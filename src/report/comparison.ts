// What the report and the files compare a run with.
import { Benchmark } from '../analyzers/benchmark.js';
import { benchmarkFeedOf } from '../analyzers/figures/benchmark-prices.js';
import { benchmarkCurveOf, benchmarkOf, type BenchmarkResult } from '../analyzers/figures/benchmark.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';

/** The feed of the strategy's Benchmark analyzer if it has one, or else the first. */
export function defaultBenchmarkOf(strategy: Strategy): DataFeed {
  const analyzer = [...strategy.analyzers].find((each) => each instanceof Benchmark) as Benchmark | undefined;
  return benchmarkFeedOf(strategy, analyzer?.p.data ?? null);
}

/** The figures against holding a feed, and the run's warnings with those about that feed. */
export function comparisonOf(
  strategy: Strategy,
  feed: DataFeed,
): { held: BenchmarkResult; warnings: string[] } {
  const warnings = new Set([...strategy.warnings, ...feed.warnings]);
  const held = benchmarkOf(strategy, feed, {}, (reason) => warnings.add(`The benchmark: ${reason}`));
  return { held, warnings: [...warnings] };
}

/** The worth of holding a feed on each step, and NaN outside its bars, where a flat line would pass for a price. */
export function heldValuesOf(strategy: Strategy, feed: DataFeed): Float64Array {
  const { values, first, last } = benchmarkCurveOf(strategy, feed);
  return values.fill(NaN, 0, Math.max(0, first)).fill(NaN, last + 1);
}
