// What the summary, the report and the files compare a run with.
import { Benchmark } from '../analyzers/benchmark.js';
import { benchmarkFeedOf } from '../analyzers/figures/benchmark-prices.js';
import { benchmarkCurveOf, benchmarkOf, type BenchmarkResult } from '../analyzers/figures/benchmark.js';
import { holdableFeedsOf } from '../analyzers/figures/holdable.js';
import { messagesOf, type Notice, Notices, warningsFirst } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';

export interface Comparison {
  /** Holding, and the strategy over the same dates. */
  held: BenchmarkResult;
  /** The run's and the benchmark's, warnings first. */
  notices: Notice[];
  /** The messages of all of them. */
  warnings: string[];
}

/** What is held: the given feed, or that of a Benchmark analyzer, or else each of the run's instruments. */
function heldFeedsOf(strategy: Strategy, benchmark?: DataFeed): readonly DataFeed[] {
  if (benchmark) return [benchmark];
  const analyzer = [...strategy.analyzers].find((each) => each instanceof Benchmark) as Benchmark | undefined;
  return analyzer ? [benchmarkFeedOf(strategy, analyzer.p.data)] : holdableFeedsOf(strategy);
}

/** The feed of the strategy's Benchmark analyzer if it has one, or else the first that can be held. */
export function defaultBenchmarkOf(strategy: Strategy): DataFeed {
  return heldFeedsOf(strategy)[0];
}

type Held = { steps: number; held: BenchmarkResult; notices: Notice[] };
const known = new WeakMap<Strategy, Map<DataFeed | undefined, Held>>();

/** The figures against holding `benchmark`, by default all feeds equally. They are worked out once for a run. */
export function comparisonOf(strategy: Strategy, benchmark?: DataFeed): Comparison {
  const byFeed = known.get(strategy) ?? new Map<DataFeed | undefined, Held>();
  if (byFeed.get(benchmark)?.steps !== strategy.journal.steps)
    known.set(strategy, byFeed.set(benchmark, compare(strategy, heldFeedsOf(strategy, benchmark))));
  const { held, notices: added } = byFeed.get(benchmark)!;
  const notices = warningsFirst([...strategy.notices, ...added]);
  return { held, notices, warnings: messagesOf(notices) };
}

function compare(strategy: Strategy, feeds: readonly DataFeed[]): Held {
  const notices = new Notices();
  for (const feed of feeds)
    if (!strategy.datas.includes(feed)) for (const message of feed.warnings) notices.warn('data', message);
  const held = benchmarkOf(strategy, feeds, {}, (reason) =>
    notices.note('benchmark', `The benchmark: ${reason}`),
  );
  return { steps: strategy.journal.steps, held, notices: notices.list() };
}

/** The worth of the holding on each step, and NaN outside its bars, where a flat line would pass for a price. */
export function heldValuesOf(strategy: Strategy, benchmark?: DataFeed): Float64Array {
  const { values, first, last } = benchmarkCurveOf(strategy, heldFeedsOf(strategy, benchmark));
  return values.fill(NaN, 0, Math.max(0, first)).fill(NaN, last + 1);
}
