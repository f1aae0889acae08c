import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { type Executor, type Job, withSharedColumns } from './job.js';
import type { SweepOptions } from './options.js';
import { QueueExecutor } from './redis/queue-executor.js';
import { ThreadPool } from './threads/pool.js';
import type { Trials } from './trials.js';

export { requireLocal } from './check-options.js';

export function onThisThread(trials: Trials): Executor {
  return {
    slots: 1,
    // Timers and signals get a turn between batches.
    run: async (tasks) => trials.runBatch(await setImmediate(tasks)),
    close: async () => {},
  };
}

export async function elsewhere(
  job: Job,
  runs: number,
  { jobs = availableParallelism(), redis }: SweepOptions,
  remark: (text: string) => void,
): Promise<Executor> {
  if (redis !== undefined) return QueueExecutor.open(redis, job, remark);
  return new ThreadPool(withSharedColumns(job), Math.max(1, Math.min(jobs, runs)));
}
