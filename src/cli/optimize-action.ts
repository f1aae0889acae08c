import { once } from 'node:events';
import { constants } from 'node:os';
import { formatCount, plural } from '../base/text.js';
import { writeWholeFile } from '../platform/whole-file.js';
import type { OptimizeResult } from '../optimize/result.js';
import { resultsPath } from '../optimize/results-file.js';
import { type Subject, sweep } from '../optimize/sweep.js';
import { renderSweep } from '../optimize/report/page.js';
import { sweepJson, sweepLines } from '../optimize/report/text.js';
import { checkTargets } from '../report/targets.js';
import { untilInterrupted } from './interrupt.js';
import { type OptimizeFlags, readRequest } from './optimize-request.js';
import { printLines, printRemark, printWarnings, reserveStdout } from './output.js';
import { ProgressBar } from './progress.js';
import { inputsOf } from './run-outputs.js';

export { serveQueue } from '../optimize/redis/queue-worker.js';

export async function runSweep(strategyText: string, flags: OptimizeFlags): Promise<void> {
  if (flags.json) reserveStdout();
  const { subject } = await readRequest(strategyText, flags);
  const targets = [flags.report, flags.out && resultsPath(flags.out)].filter((path) => path !== undefined);
  checkTargets(targets, inputsOf(subject.spec, subject.feeds));

  const result = await untilInterrupted((signal) => watchSweep(subject, flags, signal));
  if (!result) return;
  if (flags.json) await printPieces(sweepJson(result));
  else printLines(sweepLines(result));
  printWarnings(result.warnings);
  if (flags.report === undefined) return;
  writeWholeFile(flags.report, renderSweep(result));
  printRemark(`Wrote the report to ${flags.report}`);
}

/** Shows a sweep's progress. If it is interrupted, there is no result. */
async function watchSweep(
  subject: Subject,
  flags: OptimizeFlags,
  signal: AbortSignal,
): Promise<OptimizeResult | undefined> {
  const bar = new ProgressBar('runs');
  let [done, total] = [0, 0];
  const progress = (...counts: [number, number]): void => bar.update(...([done, total] = counts));
  const walk_forward = flags.walkForward && { ...flags.walkForward, anchored: flags.anchored };
  try {
    return await sweep(subject, { ...flags, walk_forward, progress, signal }, printRemark).finally(() =>
      bar.stop(),
    );
  } catch (error) {
    if (!signal.aborted) throw error;
    const advice = flags.out ? 'Add --resume to go on.' : 'With --out, a sweep can be resumed.';
    printRemark(`Stopped after ${formatCount(done)} of ${plural(total, 'run')}. ${advice}`);
    process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
}

/** Waits for a slow reader, so that the text does not pile up in memory. */
async function printPieces(pieces: Iterable<string>): Promise<void> {
  const { stdout } = process;
  for (const piece of pieces) {
    printLines([piece]);
    if (stdout.writableNeedDrain && !(await once(stdout, 'drain').catch(() => false))) return;
  }
}
