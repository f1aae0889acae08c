// What the command line prints, for programs.
import { BacktestError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { mustBe, requireKeys } from '../checks/values.js';
import { Strategy } from '../components/strategy.js';
import { DataFeed } from '../feeds/data-feed.js';
import { benchmarkFeedOf } from '../analyzers/figures/benchmark-prices.js';
import { toJson } from './json.js';
import { type RunResult, runResultOf } from './run-result.js';
import { summaryOf } from './summary.js';

/** The options of `run_summary`, `run_result` and `run_report`. */
export interface ResultOptions {
  /** The feed to compare with, or the name of one in the run. Default: holding all the run's feeds equally. */
  benchmark?: DataFeed | string;
}

/** The summary that `bt run` prints, for a strategy that `run()` gave. */
export function run_summary(strategy: Strategy, options?: ResultOptions): string {
  const benchmark = checkedBenchmark('run_summary()', strategy, options);
  return printable(summaryOf(runResultOf(strategy, benchmark)).join('\n'));
}

/** The result that `bt run --json` prints, as plain data, for a strategy that `run()` gave. */
export function run_result(strategy: Strategy, options?: ResultOptions): RunResult {
  const benchmark = checkedBenchmark('run_result()', strategy, options);
  return JSON.parse(toJson(runResultOf(strategy, benchmark))) as RunResult;
}

/** @internal Checks the arguments of `call`, and gives the feed that they ask to compare with. */
export function checkedBenchmark(
  call: string,
  strategy: Strategy,
  options: ResultOptions = {},
): DataFeed | undefined {
  if (!(strategy instanceof Strategy))
    throw mustBe(`The argument of ${call}`, 'a strategy, as in const [strategy] = cerebro.run()', strategy);
  if (strategy.journal.steps === 0)
    throw new BacktestError(`The run has had no bar, so ${call} has nothing to show.`);
  requireKeys(`option of ${call}`, options, ['benchmark']);
  const { benchmark } = options;
  return benchmark === undefined || benchmark instanceof DataFeed
    ? benchmark
    : benchmarkFeedOf(strategy, benchmark);
}
