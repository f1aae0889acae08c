import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { BacktestError } from '../base/errors.js';
import { bytesOf, type Executor, type Job, mapFeeds, sharedColumn } from './job.js';
import type { SweepOptions } from './options.js';
import { QueueExecutor } from './redis/queue-executor.js';
import { ThreadPool } from './thread-pool.js';
import type { Trials } from './trials.js';

/** Refuses what needs other threads, for a sweep that cannot leave this one. */
export function requireLocal(reason: string, { jobs = 1, redis, resume }: SweepOptions): void {
  const option = (jobs > 1 && 'jobs') || (redis !== undefined && 'redis') || (resume && 'resume');
  if (!option) return;
  throw new BacktestError(
    `${reason}, so the option ${option} cannot be used. Give classes as files, and params as plain data.`,
  );
}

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
  const feeds = mapFeeds(job.feeds, (column) => sharedColumn(bytesOf(column)));
  return new ThreadPool({ ...job, feeds }, Math.min(jobs, runs));
}
