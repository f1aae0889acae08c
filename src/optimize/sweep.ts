import { formatCount, plural } from '../base/text.js';
import type { RunSpec } from '../setup/run-spec.js';
import { checkOptions } from './check-options.js';
import { conclude, type Walked } from './conclude.js';
import { describeParams } from './describe.js';
import { Dispatcher } from './dispatch.js';
import { elsewhere, onThisThread } from './executors.js';
import { fingerprintOf } from './fingerprint.js';
import { readOutcome, type Task } from './job.js';
import type { SweepOptions } from './options.js';
import type { Outline, SweepRecord } from './outline.js';
import { type Plan, planSweep, type Subject } from './plan.js';
import { ResultsFile } from './results-file.js';
import { Schedule } from './schedule.js';
import { Tally } from './tally.js';
import { Trials } from './trials.js';
import { upgradeRuns } from './version-1.js';
import type { RunAll } from './walk-account.js';
import { walkForward } from './walk-forward.js';

export type { Subject };

/** The arguments of `sweep`. */
export interface SweepRequest<Spec = RunSpec | string> {
  readonly subject: Subject<Spec>;
  readonly options: SweepOptions;
}

/** Told what someone watching would like to know meanwhile. A warning's text starts with that word. */
export type Remark = (text: string) => void;

/** Runs a sweep. A run's `analyzers` are parsed each time that they are read. */
export async function sweep(
  subject: Subject,
  options: SweepOptions,
  remark: Remark = () => {},
): Promise<SweepRecord> {
  checkOptions(options);
  const plan = planSweep(subject, options);
  const { outline, job, inputs } = plan;
  const tally = new Tally(outline);
  const dispatcher = new Dispatcher(
    async () =>
      job
        ? elsewhere(job, tally.total - tally.done, options, remark)
        : onThisThread(new Trials(subject.setup, inputs)),
    (task, seconds) => remark(slowRun(task, seconds, outline, options)),
    options.signal,
  );
  const file =
    options.out === undefined
      ? undefined
      : new ResultsFile(options.out, job && fingerprintOf(plan, options), outline);
  try {
    const screened = inputs.minTrades !== undefined || inputs.requirement !== undefined;
    await file?.open(
      options.resume ?? false,
      (outcome) => tally.take(outcome),
      (runs) => upgradeRuns(runs, outline, screened, (tasks) => dispatcher.collect(tasks)),
    );
    if (file && options.resume)
      remark(`${file.path} has ${formatCount(tally.done)} of ${plural(tally.total, 'run')} already.`);
    const walked = await runMissing(plan, options, tally, dispatcher, file);
    return conclude(outline, tally, walked) as SweepRecord;
  } catch (error) {
    if (tally.check.refused || !tally.hasSuccess) file?.abandon();
    throw error;
  } finally {
    file?.close();
    await dispatcher.close();
  }
}

async function runMissing(
  { space, outline, job, pairs, idle }: Plan,
  { progress, walk_forward }: SweepOptions,
  tally: Tally,
  dispatcher: Dispatcher,
  file: ResultsFile | undefined,
): Promise<Walked | undefined> {
  const schedule = new Schedule(space, outline, tally);
  const stored = tally.done === tally.total ? file?.walked : undefined;
  progress?.(tally.done, tally.total);
  for (const { tasks, count } of schedule.rounds()) {
    await dispatcher.run(tasks, count, (lines) => {
      file?.append(lines);
      for (const line of lines) tally.take(readOutcome(line));
      progress?.(tally.done, tally.total);
    });
  }
  if (!walk_forward || stored) return stored;

  const winners = tally.winners.map(
    (winner) => winner && (job ? winner.params : schedule.paramsOf(winner.id)),
  );
  const runAll: RunAll = async (legs) => {
    const outcomes = await dispatcher.collect(legs.flatMap((leg, id) => (leg ? { id, ...leg } : [])));
    return legs.map((leg) => leg && outcomes.shift());
  };
  const walked = await walkForward({ options: walk_forward, outline, pairs, winners, idle, runAll });
  file?.append([JSON.stringify(walked)]);
  return walked;
}

function slowRun(
  { params, leg }: Task,
  seconds: number,
  { varied }: Outline,
  { timeout }: SweepOptions,
): string {
  const which = leg ? 'A run of the walk-forward' : 'The run';
  const fix =
    timeout === undefined
      ? 'To have such runs fail alone, set timeout (--timeout).'
      : `It fails at ${timeout} s.`;
  const values = varied.length > 0 ? ` with ${describeParams(params, varied)}` : '';
  return `Warning: ${which}${values} is still going after ${seconds} s. ${fix}`;
}
