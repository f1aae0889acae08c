import { BacktestError } from '../base/errors.js';
import { writeWholeFile } from '../platform/whole-file.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { defaultBenchmarkOf } from './comparison.js';
import { runReport } from './html/run/run-report.js';
import { checkTargets, programInputs } from './targets.js';

/** Writes the HTML report of a finished run, and gives its path. */
export function plot(
  strategies: readonly Strategy[],
  { file = 'report.html' }: { file?: string },
  benchmark?: DataFeed,
): string {
  const [{ datas, journal }] = strategies;
  if (journal.steps === 0)
    throw new BacktestError('The run stopped before its first bar, so there is nothing to plot.');
  checkTargets([file], programInputs([...datas, benchmark ?? defaultBenchmarkOf(strategies[0])]));
  writeWholeFile(file, runReport(strategies, benchmark));
  return file;
}
