// What the summary, the report and the files compare a run with.
import {
  type BenchmarkCurve,
  benchmarkCurveOf,
  BenchmarkFigures,
  type BenchmarkResult,
  holdingOf,
} from '../analyzers/figures/benchmark.js';
import { heldFeedsOf } from '../analyzers/figures/held-feeds.js';
import { messagesOf, type Notice, Notices, warningsFirst } from '../base/notices.js';
import { noticesOf } from '../components/component.js';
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
    known.set(
      strategy,
      byFeed.set(benchmark, compare(strategy, benchmark ? [benchmark] : heldFeedsOf(strategy))),
    );
  const { held, notices: added } = byFeed.get(benchmark)!;
  const notices = warningsFirst([...noticesOf(strategy), ...added]);
  return { held, notices, warnings: messagesOf(notices) };
}

function compare(strategy: Strategy, feeds: readonly DataFeed[]): Held {
  const notices = new Notices();
  const inRun = new Set(strategy.datas);
  for (const feed of feeds)
    if (!inRun.has(feed)) for (const message of feed.warnings) notices.warn('data', message);
  const figures = new BenchmarkFigures(strategy, holdingOf(strategy, feeds));
  const held = figures.soFar(true);
  const reason = figures.explain(held);
  if (reason) notices.add(reason.level, reason.code, `The benchmark: ${reason.message}`);
  return { steps: strategy.journal.steps, held, notices: notices.list() };
}

/** The holding and its worth on each step. That is NaN outside its bars, where a flat line would pass for a price. */
export function heldCurveOf(strategy: Strategy, benchmark?: DataFeed): BenchmarkCurve {
  const curve = benchmarkCurveOf(strategy, benchmark ?? heldFeedsOf(strategy));
  const { first, last } = curve.holding;
  curve.values.fill(NaN, 0, Math.max(0, first)).fill(NaN, last + 1);
  return curve;
}

export function heldValuesOf(strategy: Strategy, benchmark?: DataFeed): Float64Array {
  return heldCurveOf(strategy, benchmark).values;
}
