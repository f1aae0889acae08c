import { Benchmark } from '../analyzers/benchmark.js';
import { feedOf } from '../analyzers/support/gauge.js';
import { BacktestError } from '../core/errors.js';
import { writeWholeFile } from '../core/whole-file.js';
import type { PlotOptions } from '../engine/extensions.js';
import type { Strategy } from '../engine/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { runReport } from './html/run/run-report.js';
import { checkTargets } from './targets.js';

/** Writes the HTML report of a finished run, and gives its path. */
export function plot(
  strategies: readonly Strategy[],
  { file = 'report.html' }: PlotOptions,
  benchmark = benchmarkFeedOf(strategies[0]),
): string {
  const [{ datas, journal }] = strategies;
  if (journal.steps === 0)
    throw new BacktestError('The run stopped before its first bar, so there is nothing to plot.');
  const program = process.argv.slice(1, 2);
  checkTargets([file], [...program, ...datas.flatMap((feed) => feed.files)]);
  writeWholeFile(file, runReport(strategies, benchmark));
  return file;
}

/** The feed of the strategy's Benchmark analyzer if it has one, or else the first. */
export function benchmarkFeedOf(strategy: Strategy): DataFeed {
  const analyzer = [...strategy.analyzers].find((each) => each instanceof Benchmark) as Benchmark | undefined;
  return feedOf(strategy, analyzer?.p.data ?? null);
}
