// The entry point of a sweep's threads. It is built as dist/thread.js.
import { workerData } from 'node:worker_threads';
import type { Job, Task } from '../optimize/job.js';
import type { ThreadReply } from '../optimize/thread-pool.js';
import { describeError, Trials } from '../optimize/trials.js';
import { loadSetup } from '../setup/run-spec.js';

const job = workerData as Job;
let trials: Trials | undefined;

export default async function runBatch(tasks: readonly Task[]): Promise<ThreadReply> {
  try {
    trials ??= new Trials(await loadSetup(job.spec), job);
  } catch (error) {
    return { fault: `The strategy or a plug-in does not load in a worker thread: ${describeError(error)}` };
  }
  return trials.runBatch(tasks);
}
