import type { Worker } from 'node:worker_threads';
import type * as PiscinaModule from 'piscina';
import { BacktestError, messageOf } from '../../base/errors.js';
import { lazy } from '../../platform/lazy.js';
import { packageFile } from '../../platform/package.js';
import { type BatchResult, type Executor, failureLine, type Job, type OnLongRun, type Task } from '../job.js';
import { runApart } from './apart.js';
import { mostBytes, outOfMemory, suspectBytes } from './memory.js';
import { forwardPrinting, type Print, printHere } from './printing.js';
import { newPulse, positionOf, type Pulse } from './pulse.js';
import { type Limits, Watch } from './watch.js';

export interface ThreadRequest {
  readonly tasks: readonly Task[];
  readonly pulse: Pulse;
}

/** What a thread answers: its results, or why it cannot load the job. */
export type ThreadReply = BatchResult | { readonly fault: string };

/**
 * Does runs on threads. One that ends its thread, passes the timeout or eats memory fails alone.
 * The job's columns must be shared ones, or each thread gets a copy.
 */
export class ThreadPool implements Executor {
  readonly slots: number;
  private readonly pool: PiscinaModule.Piscina<ThreadRequest, ThreadReply>;
  private readonly limits: Limits;
  private readonly closing = new AbortController();
  /** Piscina would queue batches for ever if no thread can start, so an empty one goes first. */
  private started: Promise<unknown> | undefined;
  /** Runs that are suspected of eating memory take turns. */
  private lastApart: Promise<unknown> = Promise.resolve();

  /** With `apart`, the pool has a process to itself for one run, and prints through that function. */
  constructor(
    private readonly job: Job,
    private readonly threads: number,
    private readonly apart?: Print,
  ) {
    const { Piscina } = lazy('piscina');
    this.pool = new Piscina({
      filename: packageFile('dist/thread.js').href,
      workerData: job,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      stricterFIFO: true,
    });
    // A thread that dies between batches is replaced, and no run is lost with it.
    this.pool.on('error', () => {});
    const forwarded = new WeakSet<Worker>();
    this.pool.on('workerCreate', () => {
      for (const thread of this.pool.threads.filter((each) => !forwarded.has(each))) {
        forwarded.add(thread);
        forwardPrinting(thread, apart ?? printHere);
      }
    });
    // With a batch waiting, a thread never waits for this one.
    this.slots = 2 * threads;
    this.limits = {
      seconds: job.timeout ?? Infinity,
      bytes: apart ? mostBytes(job) : suspectBytes(job, threads),
    };
  }

  async run(tasks: readonly Task[], onLongRun?: OnLongRun): Promise<BatchResult> {
    await (this.started ??= this.pool.run({ tasks: [], pulse: newPulse() }).catch((error: unknown) => {
      throw new BacktestError(
        `The worker threads do not start (${messageOf(error)}). Check that cerebro-ts is installed whole, and not bundled.`,
      );
    }));
    this.closing.signal.throwIfAborted();
    const watch = new Watch(this.limits, (position, seconds) => onLongRun?.(tasks[position], seconds));
    let reply;
    try {
      reply = await this.pool
        .run({ tasks, pulse: watch.pulse }, { signal: watch.signal })
        .finally(() => watch.end());
    } catch (error) {
      this.closing.signal.throwIfAborted();
      return this.recover(tasks, watch, error, onLongRun);
    }
    if ('fault' in reply) throw new BacktestError(reply.fault);
    return reply;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.pool.destroy();
  }

  /** Settles the run that a thread ended on, and has the rest of its batch done again. */
  private async recover(
    tasks: readonly Task[],
    { stopped, pulse }: Watch,
    error: unknown,
    onLongRun?: OnLongRun,
  ): Promise<BatchResult> {
    const position = stopped?.position ?? positionOf(pulse) ?? (tasks.length === 1 ? 0 : undefined);
    // A thread can also end between runs, through something that one of them left behind.
    const batches = position === undefined ? tasks.map((task) => [task]) : [tasks.toSpliced(position, 1)];
    const ranOut = (error as NodeJS.ErrnoException | null)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
    const lines = [];
    let milliseconds = 0;
    if (position !== undefined) {
      const task = tasks[position];
      if (stopped?.limit === 'bytes' && !this.apart) lines.push(await this.retryApart(task, onLongRun));
      else if (stopped?.limit === 'seconds') lines.push(failureLine(task, tooSlow(this.limits.seconds)));
      else if (stopped || ranOut) lines.push(failureLine(task, outOfMemory(this.job)));
      else lines.push(failureLine(task, `The run ended its thread (${messageOf(error)}).`));
    }
    for (const batch of batches.filter(({ length }) => length > 0)) {
      const result = await this.run(batch, onLongRun);
      lines.push(...result.lines);
      milliseconds += result.milliseconds;
    }
    return { lines, milliseconds };
  }

  /** Threads share their process's memory, so only a run on its own shows how much it takes. */
  private async retryApart(task: Task, onLongRun?: OnLongRun): Promise<string> {
    const { limits } = this;
    const passed = limits.bytes;
    const turn = this.lastApart.then(async () => {
      if (limits.bytes > passed) return undefined;
      const { line, bytes } = await runApart(this.job, task, this.closing.signal, onLongRun);
      // If it succeeded, this is what the sweep's runs need.
      limits.bytes = Math.max(limits.bytes, 1.5 * this.threads * bytes);
      return line;
    });
    this.lastApart = turn.catch(() => {});
    return (await turn) ?? (await this.run([task], onLongRun)).lines[0];
  }
}

function tooSlow(seconds: number): string {
  return `The run took over ${seconds} s. Look for a loop that never ends, or raise timeout (--timeout).`;
}
