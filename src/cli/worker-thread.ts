// The entry point of a sweep's threads, and of the process for a run that is done apart. It is built as dist/thread.js.
import { isMainThread, workerData } from 'node:worker_threads';
import { type Job, withSharedColumns } from '../optimize/job.js';
import { serveApart } from '../optimize/threads/apart.js';
import { ThreadPool, type ThreadReply, type ThreadRequest } from '../optimize/threads/pool.js';
import { beat } from '../optimize/threads/pulse.js';
import { describeError, Trials } from '../optimize/trials.js';
import { loadSetup } from '../setup/run-spec.js';

if (isMainThread) serveApart((job, print) => new ThreadPool(withSharedColumns(job), 1, print));

let trials: Trials | undefined;

export default async function runBatch({ tasks, pulse }: ThreadRequest): Promise<ThreadReply> {
  const job = workerData as Job;
  try {
    trials ??= new Trials(await loadSetup(job.spec), job);
  } catch (error) {
    return { fault: `The strategy or a plug-in does not load in a worker thread: ${describeError(error)}` };
  }
  const result = await trials.runBatch(tasks, (position) => beat(pulse, position));
  beat(pulse);
  return result;
}
