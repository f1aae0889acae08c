// How much memory a run may take.
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { formatCount } from '../../base/text.js';
import type { Job } from '../job.js';

const MEGABYTE = 2 ** 20;

function bytesOfBars({ feeds }: Job): number {
  return feeds.reduce(
    (sum, { loaded: { bars } }) => sum + bars.time.byteLength * (1 + Object.keys(bars.columns).length),
    0,
  );
}

/** What Node allows a heap and room for columns of indicators, but no more than the machine can spare. */
export function mostBytes(job: Job): number {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(getHeapStatistics().heap_size_limit + 32 * bytesOfBars(job), 0.75 * machine);
}

/** Growth past this is suspect. It is well short of where V8 ends the whole process for the sake of one thread. */
export function suspectBytes(job: Job, threads: number): number {
  const usual = threads * (16 * MEGABYTE + 2 * bytesOfBars(job));
  return Math.min(
    Math.min(512 * MEGABYTE, getHeapStatistics().heap_size_limit / 3) + usual,
    mostBytes(job) / 2,
  );
}

export function outOfMemory(job: Job): string {
  return (
    `The run took too much memory (it may have ${formatCount(mostBytes(job) / MEGABYTE)} MB). Look for a list ` +
    'that grows without end, or allow more with NODE_OPTIONS=--max-old-space-size=MB.'
  );
}
