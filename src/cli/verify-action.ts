import { constants } from 'node:os';
import type { SweepRequest } from '../optimize/sweep.js';
import { writeWholeFile } from '../platform/whole-file.js';
import { runReport } from '../report/html/run/run-report.js';
import { assemble } from '../setup/run-spec.js';
import { type Examination, examine } from '../verify/examine.js';
import { whileLoading } from '../verify/opened-files.js';
import { verifyLines } from '../verify/text.js';
import { type BacktestFlags, benchmarkFeed } from './backtest.js';
import { untilInterrupted } from './interrupt.js';
import { readRequest, type SearchFlags } from './optimize-request.js';
import { printJson, printLines, printNotices, printRemark, reserveStdout } from './output.js';
import { ProgressBar } from './progress.js';
import { checkOutputs, type OutputFlags, writeOutputs } from './run-outputs.js';

export interface VerifyFlags extends BacktestFlags, SearchFlags, OutputFlags {
  strict?: boolean;
}

const FAULT_FOUND = 3;

export async function runVerify(strategyText: string, flags: VerifyFlags): Promise<void> {
  // What a sweep's threads print comes in no fixed order.
  reserveStdout();
  const [request, opened] = await whileLoading(() => readRequest(strategyText, flags));
  const { spec, setup, feeds } = request.subject;
  const { datas } = assemble(setup, feeds);
  const benchmark = await benchmarkFeed(flags, datas);
  checkOutputs(flags, spec, benchmark ? [...feeds, benchmark] : feeds);
  benchmark?.load();
  const examined = await untilInterrupted((signal) => watch(request, opened, signal));
  if (!examined) return;

  const { result, rerun } = examined;
  if (flags.json) printJson(result);
  else printLines(verifyLines(result, process.stdout.columns));
  printNotices(result.notices);
  if (benchmark && result.varied.length > 0)
    printRemark(
      'Note: --benchmark is for the report. The check "selection" allows for holding the run\'s own feeds.',
    );
  if (flags.report !== undefined || flags.out !== undefined) {
    const strategy = await rerun();
    // That run has feeds of its own.
    const held = benchmark && (strategy.datas[datas.indexOf(benchmark)] ?? benchmark);
    writeOutputs({ out: flags.out }, strategy, held);
    if (flags.report !== undefined) {
      writeWholeFile(flags.report, runReport([strategy], held, result));
      printRemark(`Wrote the report to ${flags.report}`);
    }
  }
  if (flags.strict && result.verdict !== 'no fault found') process.exitCode = FAULT_FOUND;
}

/** Shows progress. If it is interrupted, there is no result. */
async function watch(
  { subject, options }: SweepRequest,
  opened: Set<string>,
  signal: AbortSignal,
): Promise<Examination | undefined> {
  const bar = new ProgressBar('runs');
  const progress = (done: number, total: number): void => bar.update(done, total);
  try {
    const request = { subject, options: { ...options, progress, signal } };
    return await examine(request, opened, printRemark).finally(() => bar.stop());
  } catch (error) {
    if (!signal.aborted) throw error;
    printRemark('Stopped before a verdict.');
    process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
}
