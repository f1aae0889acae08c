import type { Strategy } from '../components/strategy.js';
import { runReport } from './html/run/run-report.js';
import { checkedBenchmark, type ResultOptions } from './run-functions.js';

/** The HTML page that `plot()` writes, for one strategy or all that `run()` gave. */
export function run_report(strategy: Strategy | readonly Strategy[], options?: ResultOptions): string {
  const strategies = [strategy].flat();
  const benchmark = checkedBenchmark('run_report()', strategies[0], options);
  return runReport(strategies, benchmark);
}
