import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import { packageVersion } from '../../platform/package.js';
import type { OnLongRun } from '../job.js';
import { ThreadPool } from '../threads/pool.js';
import { loadQueuePackages, type Redis, RedisServer, within } from './connection.js';
import {
  type Batch,
  BEAT_MS,
  QUEUE_OPTIONS,
  queueName,
  signIn,
  signOut,
  SweepKeys,
  tidyQueue,
  type WorkerCard,
} from './protocol.js';

/**
 * BullMQ renews a job's lock from a timer on this thread, so runs are done on others: one of any length keeps its
 * lock. The lock of a dead worker lapses, and the next check by any other worker puts its job back in the queue.
 */
const LOCKING = { lockDuration: 4000, stalledInterval: 1000, maxStalledCount: 5 };
const LEAVING_MS = 2000;

/** Takes batches from a Redis until `signal` aborts. */
export async function serveQueue(
  url: string,
  threads: number,
  signal: AbortSignal,
  remark: (text: string) => void,
): Promise<void> {
  const server = new RedisServer(url);
  // Large downloads must not hold up the renewal of locks.
  const [control, bulk] = [await server.greet(remark), await server.connect()];
  try {
    await new QueueWorker(server, control, bulk, threads, remark).serve(signal);
  } finally {
    server.close();
  }
}

/** Waits a moment for a step of leaving, which must go on even if Redis is away. */
async function briefly(step: Promise<unknown>): Promise<void> {
  await within(LEAVING_MS, step).catch(() => {});
}

class QueueWorker {
  private readonly card: WorkerCard;
  /** Each sweep has its own threads, which end with it. */
  private readonly pools = new Map<string, Promise<ThreadPool>>();
  private lastTrouble = '';

  constructor(
    private readonly server: RedisServer,
    private readonly control: Redis,
    private readonly bulk: Redis,
    threads: number,
    private readonly remark: (text: string) => void,
  ) {
    this.card = { id: randomUUID(), version: packageVersion(), threads };
  }

  async serve(signal: AbortSignal): Promise<void> {
    const { card, control, server } = this;
    const worker: Worker<Batch> = new (loadQueuePackages().bullmq.Worker)(
      queueName(),
      ({ id, data }) => this.process(id!, data),
      {
        ...LOCKING,
        ...QUEUE_OPTIONS,
        connection: control,
        concurrency: card.threads,
        runRetryDelay: BEAT_MS,
      },
    );
    worker.on('error', (error) => this.report(error));
    worker.on('failed', (_, error) => this.report(error));
    await this.beat();
    this.remark(`Waiting for sweeps of cerebro-ts ${card.version} at ${server.label}.`);
    while (await sleep(BEAT_MS, true, { signal }).catch(() => false)) await this.beat();

    // Batches that do not end in time go to other workers once their locks lapse.
    await briefly(Promise.all([signOut(control, card), worker.pause()]));
    await briefly(worker.close(true));
    await briefly(tidyQueue(control, worker));
    await Promise.all([...this.pools.keys()].map((sweep) => this.leave(sweep)));
  }

  private async beat(): Promise<void> {
    const check = async (sweep: string): Promise<void> => {
      if (!(await new SweepKeys(sweep).isAlive(this.control))) await this.leave(sweep);
    };
    // Commands would pile up while Redis is away.
    if (this.control.status !== 'ready') return this.report(undefined);
    const work = Promise.all([signIn(this.control, this.card), ...[...this.pools.keys()].map(check)]);
    await within(LEAVING_MS, work).catch((error: unknown) => this.report(error));
  }

  private async process(batch: string, { sweep, hash, tasks }: Batch): Promise<void> {
    const keys = new SweepKeys(sweep);
    if (!(await keys.hasJob(this.control, hash))) return;
    const onLongRun: OnLongRun = ({ id }, seconds) =>
      void briefly(keys.reply(this.bulk, { batch, task: id, seconds }));
    try {
      const result = await (await this.poolFor(keys, hash)).run(tasks, onLongRun);
      await keys.reply(this.bulk, { ...result, batch });
    } catch (error) {
      if (await keys.isAlive(this.control)) throw error;
    }
  }

  private poolFor(keys: SweepKeys, hash: string): Promise<ThreadPool> {
    let pool = this.pools.get(keys.id);
    if (!pool) {
      this.remark(`Joined sweep ${keys.id}.`);
      pool = keys.download(this.bulk, hash).then((job) => new ThreadPool(job, this.card.threads));
      this.pools.set(keys.id, pool);
    }
    return pool;
  }

  private async leave(sweep: string): Promise<void> {
    const pool = this.pools.get(sweep);
    if (!this.pools.delete(sweep)) return;
    await briefly(pool!.then((threads) => threads.close()));
    this.remark(`Left sweep ${sweep}.`);
  }

  private report(error: unknown): void {
    const { server, control } = this;
    const trouble =
      control.status === 'ready' ? server.describe(error) : `Redis at ${server.label} is away. Trying again`;
    if (trouble !== this.lastTrouble) this.remark(`Warning: ${trouble}.`);
    this.lastTrouble = trouble;
  }
}
