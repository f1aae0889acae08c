import { constants } from 'node:os';
import { formatCount, plural } from '../base/text.js';
import { findSlips } from '../lint/index.js';
import { writeWholeFile } from '../platform/whole-file.js';
import type { SweepOptions } from '../optimize/options.js';
import type { SweepRecord } from '../optimize/outline.js';
import { resultsPath } from '../optimize/results-file.js';
import { type Subject, sweep } from '../optimize/sweep.js';
import { renderSweep } from '../optimize/report/page.js';
import { sweepJson, sweepLines } from '../optimize/report/text.js';
import { checkTargets } from '../report/targets.js';
import { compilingForSweep } from './compiler.js';
import { untilInterrupted } from './interrupt.js';
import { type OptimizeFlags, readRequest } from './optimize-request.js';
import { isReaderGone, printLines, printNotices, printRemark, reserveStdout } from './output.js';
import { ProgressBar } from './progress.js';
import { inputsOf, sourcesOf } from './run-outputs.js';
import { runCommandOf } from './winner-command.js';

export { serveQueue } from '../optimize/redis/queue-worker.js';

export async function runSweep(strategyText: string, flags: OptimizeFlags): Promise<void> {
  if (flags.json) reserveStdout();
  const { subject, options } = await readRequest(strategyText, flags);
  const targets = [flags.report, flags.out && resultsPath(flags.out)].filter((path) => path !== undefined);
  checkTargets(targets, inputsOf(subject.spec, subject.feeds));

  const command = runCommandOf(strategyText, flags.config);
  const notices = await findSlips(sourcesOf(subject.spec));
  const { walkForward, anchored, flatWindows, timeout, redis, out, resume } = flags;
  const walk_forward = walkForward && { ...walkForward, anchored, flat_windows: flatWindows };
  const result = await untilInterrupted((signal) =>
    watchSweep(
      { ...subject, command, notices },
      { ...options, walk_forward, timeout, redis, out, resume, signal },
    ),
  );
  if (!result) return;
  printNotices(result.notices);
  if (flags.json) printPieces(sweepJson(result));
  else printLines(sweepLines(result));
  if (flags.report === undefined) return;
  writeWholeFile(flags.report, renderSweep(result));
  printRemark(`Wrote the report to ${flags.report}`);
}

/** Shows a sweep's progress. If it is interrupted, there is no result. */
async function watchSweep(subject: Subject, options: SweepOptions): Promise<SweepRecord | undefined> {
  const bar = new ProgressBar('runs');
  let [done, total] = [0, 0];
  const progress = (...counts: [number, number]): void => bar.update(...([done, total] = counts));
  const { signal, out } = options;
  try {
    const work = (): Promise<SweepRecord> => sweep(subject, { ...options, progress }, printRemark);
    return await compilingForSweep(work).finally(() => bar.stop());
  } catch (error) {
    if (!signal?.aborted) throw error;
    const advice = out ? 'Add --resume to go on.' : 'With --out, a sweep can be resumed.';
    printRemark(`Stopped after ${formatCount(done)} of ${plural(total, 'run')}. ${advice}`);
    process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
}

function printPieces(pieces: Iterable<string>): void {
  for (const piece of pieces) {
    if (isReaderGone()) return;
    printLines([piece]);
  }
}
