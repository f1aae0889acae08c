import { mustBe, requireBoolean, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { formatCount, plural } from '../base/text.js';
import { Timeline } from '../engine/timeline.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { assemble, type RunSetup, type RunSpec } from '../setup/run-spec.js';
import { dispatch } from './dispatch.js';
import { elsewhere, onThisThread, requireLocal } from './executors.js';
import { fingerprintOf } from './fingerprint.js';
import { goalOf } from './goal.js';
import { type Executor, type Ground, readOutcome } from './job.js';
import type { SweepOptions } from './options.js';
import { judgeOverfitting } from './overfitting.js';
import type { OptimizeResult, OptimizeRun } from './result.js';
import { ResultsFile } from './results-file.js';
import { Space } from './space.js';
import { Tally } from './tally.js';
import { Trials } from './trials.js';
import type { Axes } from './values.js';
import { walkForward } from './walk-forward.js';
import { planWindows } from './windows.js';

/** What is swept. */
export interface Subject<Spec = RunSpec | string> {
  readonly setup: RunSetup;
  /** The same for other threads, or the reason why it cannot go there. */
  readonly spec: Spec;
  readonly feeds: readonly DataFeed[];
  readonly axes: Axes;
}

/** The arguments of `sweep`. */
export interface SweepRequest<Spec = RunSpec | string> {
  readonly subject: Subject<Spec>;
  readonly options: SweepOptions;
}

/** The characters of JSON that all runs together may keep of one analyzer, and what one run always may. */
const RESULT_BUDGET = 50_000_000;
const SMALL_RESULT = 4000;

/**
 * Runs a sweep. `remark` is told what someone watching would like to know meanwhile.
 * A run's `analyzers` are parsed each time that they are read.
 */
export async function sweep(
  { setup, spec, feeds, axes }: Subject,
  options: SweepOptions,
  remark: (text: string) => void = () => {},
): Promise<OptimizeResult> {
  checkOptions(options);
  const goal = goalOf(options);
  const cerebro = assemble(setup, feeds);
  const space = new Space(setup.strategy, axes, cerebro.datas, options);
  const { combinations, varied, localParam } = space;
  const timeline = new Timeline(cerebro.datas, null);
  const steps = timeline.time.length;
  // A feed's warnings are given once, and not by each run.
  const loaded = feeds.map((feed) => ({ name: feed.name, loaded: { ...feed.load(), warnings: [] } }));
  const pairs = options.walk_forward === undefined ? [] : planWindows(options.walk_forward, timeline, loaded);
  const ground: Ground = {
    feeds: loaded,
    figure: goal.figure,
    steps,
    windows: pairs.map(({ train: { from, to } }) => ({ from, to })),
    largestResult: Math.max(SMALL_RESULT, Math.floor(RESULT_BUDGET / combinations.length)),
  };

  if (localParam !== undefined) spec = `A value of ${localParam} is not plain data`;
  if (typeof spec === 'string') requireLocal(spec, options);
  const job = typeof spec === 'string' ? undefined : { ...ground, spec };
  const trials = new Trials(setup, ground);
  const tally = new Tally(combinations, varied, pairs.length, goal);
  const file =
    options.out === undefined
      ? undefined
      : new ResultsFile(options.out, job && fingerprintOf(job, combinations));
  await file?.open(options.resume ?? false, (outcome) => tally.take(outcome));
  if (file && options.resume)
    remark(`${file.path} has ${formatCount(tally.done)} of ${plural(tally.total, 'run')} already.`);
  await runMissing(tally, file, options, async (runs) =>
    job ? elsewhere(job, runs, options, remark) : onThisThread(trials),
  );

  const ranked = tally.ranked();
  const startValue = cerebro.broker.getcash();
  const walk =
    options.walk_forward &&
    walkForward({
      pairs,
      choices: tally.winners.map((winner) => winner && tally.paramsOf(winner.id)),
      anchored: options.walk_forward.anchored ?? false,
      trials,
      timeline,
      figure: goal.figure,
      startValue,
      complete: (params) => space.complete(params),
    });
  return {
    strategy: setup.strategy.name,
    goal,
    varied,
    bars: steps,
    from: timeline.key(0),
    to: timeline.key(steps - 1),
    start_value: startValue,
    overfitting: judgeOverfitting(
      ranked.flatMap(({ returns }) => returns ?? []),
      steps,
    ),
    ...(walk && { walk_forward: walk.result }),
    warnings: [
      ...new Set(feeds.flatMap((feed) => feed.warnings)),
      ...tally.listWarnings(),
      ...(walk?.warnings ?? []),
    ],
    runs: ranked.map(({ id, score, end_value = null, analyzers = {}, error }): OptimizeRun => {
      const run = {
        params: space.complete(tally.paramsOf(id)),
        score,
        end_value,
        get analyzers(): Record<string, unknown> {
          return typeof analyzers === 'string'
            ? (JSON.parse(analyzers) as Record<string, unknown>)
            : analyzers;
        },
      };
      return error === undefined ? run : Object.assign(run, { error });
    }),
  };
}

function checkOptions({ jobs, redis, out, resume = false, progress, signal }: SweepOptions): void {
  if (jobs !== undefined) requireWhole('jobs', jobs);
  if (jobs !== undefined && redis !== undefined)
    throw new BacktestError(
      'With redis, the workers do the runs. Give jobs to each of them: bt worker --jobs.',
    );
  if (out !== undefined && (typeof out !== 'string' || out === '')) throw mustBe('out', 'a path', out);
  if (requireBoolean('resume', resume) && out === undefined)
    throw new BacktestError('There is nothing to resume without out (--out). Name the results file.');
  if (progress !== undefined && typeof progress !== 'function')
    throw mustBe('progress', 'a function', progress);
  signal?.throwIfAborted();
}

async function runMissing(
  tally: Tally,
  file: ResultsFile | undefined,
  { progress, signal }: SweepOptions,
  start: (runs: number) => Promise<Executor>,
): Promise<void> {
  const missing = tally.total - tally.done;
  if (missing === 0) return;
  const take = (lines: readonly string[]): void => {
    file?.append(lines);
    for (const line of lines) tally.take(readOutcome(line));
    progress?.(tally.done, tally.total);
  };
  let executor;
  try {
    progress?.(tally.done, tally.total);
    executor = await start(missing);
    await dispatch(executor, tally.missing(), missing, take, signal);
  } catch (error) {
    if (tally.check.refused || !tally.hasSuccess) file?.abandon();
    throw error;
  } finally {
    await executor?.close();
  }
}
