import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { BacktestError } from '../../base/errors.js';
import { packageVersion } from '../../platform/package.js';
import type { BatchResult, Executor, Job, OnLongRun, Task } from '../job.js';
import { Stopwatch } from '../stopwatch.js';
import { loadQueuePackages, type Redis, RedisServer, within } from './connection.js';
import {
  type Batch,
  BEAT_MS,
  liveWorkers,
  PATIENCE_MS,
  QUEUE_OPTIONS,
  queueName,
  type Reply,
  SweepKeys,
  tidyQueue,
} from './protocol.js';

const ATTEMPTS = 3;
const CLEAN_UP_MS = 3000;

interface Pending {
  readonly data: Batch;
  resolve(result: BatchResult): void;
  reject(error: unknown): void;
  readonly onLongRun?: OnLongRun;
  /** When it was queued, or last asked after. */
  checked: number;
  /** Whether Redis knew nothing of it then. */
  vanished?: boolean;
}

/** Has runs done by the workers on a Redis. A batch may be done twice, but only its first reply counts. */
export class QueueExecutor implements Executor {
  slots = 2;
  private readonly keys = new SweepKeys(randomUUID());
  private readonly queue: Queue<Batch>;
  private readonly pending = new Map<string, Pending>();
  private readonly unsettled = new Set<string>();
  private hash = '';
  private sent = 0;
  private over = false;
  private fault: BacktestError | undefined;
  /** The time without a worker. */
  private alone: Stopwatch | undefined;

  private constructor(
    private readonly server: RedisServer,
    private readonly redis: Redis,
    private readonly job: Job,
    private readonly remark: (text: string) => void,
  ) {
    this.queue = new (loadQueuePackages().bullmq.Queue)(queueName(), { ...QUEUE_OPTIONS, connection: redis });
    // A lost connection shows as a command that gets no answer.
    this.queue.on('error', () => {});
  }

  static async open(url: string, job: Job, remark: (text: string) => void): Promise<QueueExecutor> {
    const server = new RedisServer(url);
    const executor = new QueueExecutor(server, await server.greet(remark), job, remark);
    try {
      executor.hash = await executor.keys.upload(executor.redis, job);
      await within(PATIENCE_MS, executor.countWorkers());
      executor.listen(await server.connect()).catch((error: unknown) => executor.fail(error));
    } catch (error) {
      await executor.close();
      throw executor.explain(error);
    }
    return executor;
  }

  run(tasks: readonly Task[], onLongRun?: OnLongRun): Promise<BatchResult> {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      const id = `${this.keys.id}-${this.sent++}`;
      const data = { sweep: this.keys.id, hash: this.hash, tasks };
      this.pending.set(id, { data, resolve, reject, onLongRun, checked: performance.now() });
      this.enqueue(id, data).catch((error: unknown) => this.fail(error));
    });
  }

  async close(): Promise<void> {
    this.over = true;
    // Whatever cannot be removed now expires, or is dropped by the next worker.
    if (this.redis.status === 'ready') await within(CLEAN_UP_MS, this.cleanUp()).catch(() => {});
    this.server.close();
  }

  private async enqueue(jobId: string, data: Batch): Promise<void> {
    this.unsettled.add(jobId);
    const options = { jobId, attempts: ATTEMPTS, removeOnComplete: true, removeOnFail: { age: 600 } };
    await this.queue.add('batch', data, options);
  }

  private async listen(listener: Redis): Promise<void> {
    for (let checked = performance.now(); !this.over;) {
      const reply = await within(PATIENCE_MS, this.keys.nextReply(listener));
      if (reply) this.take(reply);
      if (this.over || performance.now() - checked < BEAT_MS) continue;
      // The job expires while this process is suspended, and the workers drop its batches. Both are sent again.
      if (!(await within(PATIENCE_MS, this.keys.renew(this.redis))) && !this.over)
        await this.keys.upload(this.redis, this.job);
      await within(PATIENCE_MS, this.checkUp(reply === undefined));
      checked = performance.now();
    }
  }

  private take(reply: Reply): void {
    const batch = this.pending.get(reply.batch);
    if (!batch) return;
    if ('seconds' in reply)
      return batch.onLongRun?.(
        batch.data.tasks.find(({ id }) => id === reply.task)!,
        reply.seconds,
      );
    this.pending.delete(reply.batch);
    batch.resolve(reply);
  }

  private async checkUp(idle: boolean): Promise<void> {
    await this.countWorkers();
    await Promise.all([...this.unsettled].map((id) => this.checkBatch(id, idle)));
  }

  private async checkBatch(id: string, idle: boolean): Promise<void> {
    const batch = this.pending.get(id);
    if (batch && performance.now() - batch.checked < BEAT_MS) return;
    const state = await this.queue.getJobState(id);
    if (!batch) return void (state === 'unknown' && this.unsettled.delete(id));
    if (state === 'failed') {
      const reason = (await this.queue.getJob(id))?.failedReason;
      throw new BacktestError(`The workers could not do a batch of runs: ${reason}`);
    }
    // A reply can be lost with a connection. With none waiting, the batch is then queued again.
    if (state === 'unknown' && batch.vanished && idle && !this.over) await this.enqueue(id, batch.data);
    Object.assign(batch, { checked: performance.now(), vanished: state === 'unknown' });
  }

  private async countWorkers(): Promise<void> {
    const [workers, version] = [await liveWorkers(this.redis), packageVersion()];
    const threads = workers.reduce(
      (sum, worker) => sum + (worker.version === version ? worker.threads : 0),
      0,
    );
    this.slots = Math.max(2, 2 * threads);
    if (threads > 0) return (this.alone = undefined);

    const { label } = this.server;
    const others = [...new Set(workers.map((worker) => worker.version))].join(' and ');
    const trouble = others
      ? `The workers at ${label} have cerebro-ts ${others}, and refuse work from version ${version}. ` +
        'Install the same version on every machine.'
      : `There is no worker at ${label}. Start one with: bt worker --redis URL`;
    if (!this.alone) this.remark(`Waiting ${PATIENCE_MS / 1000} s for a worker at ${label}.`);
    this.alone ??= new Stopwatch();
    if (this.alone.read() > PATIENCE_MS) throw new BacktestError(trouble);
  }

  private fail(error: unknown): void {
    if (this.over) return;
    this.over = true;
    this.fault = this.explain(error);
    for (const batch of this.pending.values()) batch.reject(this.fault);
  }

  private explain(error: unknown): BacktestError {
    if (error instanceof BacktestError) return error;
    return new BacktestError(
      `Redis at ${this.server.label} failed (${this.server.describe(error)}). Check the server, and try again.`,
    );
  }

  private async cleanUp(): Promise<void> {
    const { redis, queue, unsettled } = this;
    await this.keys.remove(redis);
    // A batch that a worker holds cannot be removed. The worker drops it on seeing that the sweep is gone.
    while (unsettled.size > 0) {
      await Promise.all([...unsettled].map(async (id) => (await queue.remove(id)) && unsettled.delete(id)));
      if (unsettled.size > 0) await sleep(20);
    }
    await tidyQueue(redis, queue);
  }
}
