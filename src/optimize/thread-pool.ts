import type * as PiscinaModule from 'piscina';
import { BacktestError, messageOf } from '../base/errors.js';
import { lazy } from '../platform/lazy.js';
import { packageFile } from '../platform/package.js';
import { type BatchResult, type Executor, failureLine, type Job, type Task } from './job.js';

/** What a thread answers: its results, or why it cannot load the job. */
export type ThreadReply = BatchResult | { readonly fault: string };

/** Does runs on threads. The job's columns must be shared ones, or each thread gets a copy. */
export class ThreadPool implements Executor {
  readonly slots: number;
  private readonly pool: PiscinaModule.Piscina<readonly Task[], ThreadReply>;
  /** Piscina would queue batches for ever if no thread can start, so an empty one goes first. */
  private started: Promise<unknown> | undefined;
  private closed = false;

  constructor(job: Job, threads: number) {
    const { Piscina } = lazy('piscina');
    this.pool = new Piscina({
      filename: packageFile('dist/thread.js').href,
      workerData: job,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
    });
    // A thread that dies between batches is replaced, and no run is lost with it.
    this.pool.on('error', () => {});
    // With a batch waiting, a thread never waits for this one.
    this.slots = 2 * threads;
  }

  async run(tasks: readonly Task[]): Promise<BatchResult> {
    await (this.started ??= this.pool.run([]).catch((error: unknown) => {
      throw new BacktestError(
        `The worker threads do not start (${messageOf(error)}). Check that cerebro-ts is installed whole, and not bundled.`,
      );
    }));
    let reply;
    try {
      reply = await this.pool.run(tasks);
    } catch (error) {
      if (this.closed) throw error;
      return this.isolate(tasks, error);
    }
    if ('fault' in reply) throw new BacktestError(reply.fault);
    return reply;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.pool.destroy();
  }

  /** A run can end its whole thread, by `process.exit` or for want of memory. Only that run is to fail. */
  private async isolate(tasks: readonly Task[], error: unknown): Promise<BatchResult> {
    const started = performance.now();
    const lines = [];
    if (tasks.length === 1)
      lines.push(failureLine(tasks[0], `The run ended its thread (${messageOf(error)}).`));
    else for (const task of tasks) lines.push(...(await this.run([task])).lines);
    return { lines, milliseconds: performance.now() - started };
  }
}
