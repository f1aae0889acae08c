import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type * as PiscinaModule from 'piscina';
import { BacktestError, messageOf } from '../../base/errors.js';
import type { NamedFeed, Params } from '../../optimize/job.js';
import { lazy } from '../../platform/lazy.js';
import { packageFile } from '../../platform/package.js';
import type { RunSpec } from '../../setup/run-spec.js';
import type { Outcome, Rerunner, Reruns, Task } from './rerunner.js';

/** What a thread needs to do reruns. */
export interface ThreadJob {
  readonly spec: RunSpec;
  readonly feeds: readonly NamedFeed[];
  readonly params: Params;
}

/** Reruns that take less than this in all are done before threads would be up to speed. */
const WORTH_THREADS_MS = 1000;
/** The first reruns are slow while the code warms up, so the pace is judged after this long. */
const PACING_MS = 200;

export interface PoolOptions {
  /** Gives nothing if the run cannot leave this thread. */
  readonly job: () => ThreadJob | undefined;
  /** The number of threads. By default there is one for each core, once there is work enough. */
  readonly jobs: number | undefined;
  /** It is called after each rerun, and may throw to stop them. */
  readonly counted: () => void;
}

/** Does reruns here or on threads. Outcomes come in the order asked for, so no result depends on which. */
export class RerunPool {
  private threads: PiscinaModule.Piscina<Task, Outcome> | undefined;
  private slots = 1;
  private decided = false;

  constructor(
    readonly local: Rerunner,
    private readonly options: PoolOptions,
  ) {}

  /** Each input with its outcome. Leaving the loop early leaves the rest undone. */
  async *each<Kind extends keyof Reruns>(
    kind: Kind,
    inputs: readonly Task<Kind>['input'][],
  ): AsyncGenerator<[Task<Kind>['input'], Outcome<Kind>], void> {
    const { jobs, counted } = this.options;
    const began = performance.now();
    const started: Promise<Outcome>[] = [];
    for (let at = 0, next = 0; at < inputs.length; at++) {
      const spent = performance.now() - began;
      const slow = spent > PACING_MS && (spent / at) * (inputs.length - at) > WORTH_THREADS_MS;
      if (!this.decided && (slow || jobs !== undefined)) this.startThreads(jobs ?? availableParallelism());
      for (; next < inputs.length && started.length < this.slots; next++) {
        const outcome = this.perform({ kind, input: inputs[next] });
        // Nobody waits for those that are left undone.
        outcome.catch(() => {});
        started.push(outcome);
      }
      const outcome = (await started.shift()) as Outcome<Kind>;
      counted();
      yield [inputs[at], outcome];
    }
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
  }

  private startThreads(count: number): void {
    this.decided = true;
    const job = count > 1 && this.options.job();
    if (!job) return;
    const { Piscina } = lazy('piscina');
    this.threads = new Piscina({
      filename: packageFile('dist/verify-thread.js').href,
      workerData: job,
      minThreads: count,
      maxThreads: count,
      recordTiming: false,
    });
    // A thread's death also rejects the task that it had.
    this.threads.on('error', () => {});
    this.slots = 2 * count;
  }

  private async perform(task: Task): Promise<Outcome> {
    // Timers and signals get a turn between reruns.
    if (!this.threads) return this.local.perform(await setImmediate(task));
    return this.threads.run(task).catch((error: unknown) => {
      throw new BacktestError(`A worker thread failed (${messageOf(error)}). With --jobs 1, none is used.`);
    });
  }
}
