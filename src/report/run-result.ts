import type { BenchmarkResult } from '../analyzers/figures/benchmark.js';
import type { PerformanceResult } from '../analyzers/figures/performance-result.js';
import { performanceOf } from '../analyzers/figures/performance.js';
import { messagesOf, type Notice } from '../base/notices.js';
import type { RuleSet } from '../base/rules.js';
import type { Costs } from '../broker/ledger.js';
import type { PendingOrder } from '../broker/pending.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { describeInterval } from '../time/timeframe.js';
import { comparisonOf } from './comparison.js';

/** A finished run as `bt run --json` prints it. */
export interface RunResult {
  /** The name of the strategy's class. */
  strategy: string;
  params: Record<string, unknown>;
  rules: RuleSet;
  /** `interval` is the length of a bar in words, and `adjusted` whether prices were scaled by the adjusted close. */
  feeds: { name: string; bars: number; interval: string; adjusted: boolean }[];
  /** The number of steps. */
  bars: number;
  /** The time of the first step. */
  from: string;
  /** The time of the last step. */
  to: string;
  start_value: number;
  end_value: number;
  costs: Costs;
  /** The orders that wait for the next bar. */
  pending: PendingOrder[];
  /** Each analyzer's result by name. */
  analyzers: Record<string, unknown>;
  performance: PerformanceResult;
  benchmark: BenchmarkResult;
  /** Warnings first, then notes. */
  notices: Notice[];
  /** The messages of all `notices`. */
  warnings: string[];
}

/** `sources` are the feeds that the run's own were made from, in turn. */
export function runResultOf(strategy: Strategy, benchmark?: DataFeed, sources = strategy.datas): RunResult {
  const { journal } = strategy;
  const analyzers = strategy.analyzers
    .getitems()
    .map(([name, analyzer]) => [name, analyzer.get_analysis()] as const);
  const performance = performanceOf(strategy);
  // Analyzers may warn when they are read, so the notices are taken last.
  const { held, notices } = comparisonOf(strategy, benchmark);
  return {
    strategy: strategy.constructor.name,
    params: { ...strategy.p },
    rules: journal.rules,
    feeds: strategy.datas.map((feed, i) => ({
      name: feed.name,
      bars: feed.length,
      interval: describeInterval(feed),
      adjusted: isAdjusted(sources[i % sources.length]),
    })),
    bars: journal.steps,
    from: journal.key(0),
    to: journal.key(Math.max(0, journal.steps - 1)),
    start_value: journal.start_value,
    end_value: journal.value.at(-1) ?? journal.start_value,
    costs: journal.costs,
    pending: journal.pending,
    analyzers: Object.fromEntries(analyzers),
    performance,
    benchmark: held,
    notices,
    warnings: messagesOf(notices),
  };
}

/** Longer bars are as adjusted as the bars that they are made from. */
function isAdjusted(feed: DataFeed): boolean {
  const { adjusted, source } = feed as { adjusted?: boolean; source?: DataFeed };
  return adjusted ?? (source !== undefined && isAdjusted(source));
}
