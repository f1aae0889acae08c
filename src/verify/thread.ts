// The entry point of the threads that do reruns. It is built as dist/verify-thread.js.
import { workerData } from 'node:worker_threads';
import { PreloadedFeed } from '../feeds/data-feed.js';
import { loadSetup } from '../setup/run-spec.js';
import type { ThreadJob } from './reruns/pool.js';
import { type Outcome, Rerunner, type Task } from './reruns/rerunner.js';

const { spec, feeds, params } = workerData as ThreadJob;
let ready: Promise<Rerunner> | undefined;

// The main thread has shown what the strategy's file prints as it loads.
process.stdout.write = process.stderr.write = () => true;

async function load(): Promise<Rerunner> {
  const preloaded = feeds.map(({ name, loaded }) => new PreloadedFeed(name, loaded));
  return new Rerunner(await loadSetup(spec), preloaded, params);
}

export default async function perform(task: Task): Promise<Outcome> {
  return (await (ready ??= load())).perform(task);
}
