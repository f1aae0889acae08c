// The loops that drive a run.
import type { Strategy } from '../components/strategy.js';
import type { Run } from './run.js';

/** Told now and then how many of a run's steps are done. */
export type Progress = (done: number, total: number) => void;

const STEPS_PER_REPORT = 1 << 14;

/** Milliseconds after which the async loop lets timers and signals in, even if no hook has had to wait. */
const LONGEST_STRETCH = 50;

export function drive(run: Run, progress: Progress | undefined): Strategy[] {
  run.start();
  do progress?.(run.done, run.total);
  while (run.step(STEPS_PER_REPORT));
  return run.finish();
}

export async function driveAsync(
  run: Run,
  progress: Progress | undefined,
  signal: AbortSignal | undefined,
): Promise<Strategy[]> {
  const pending = run.pending!;
  const sequence = run.whole();
  /** Goes on until there is something to wait for. */
  const advance = (): boolean => {
    for (let count = 0; count < 1024 && pending.length === 0; count++) if (sequence.next().done) return false;
    return true;
  };
  let interrupt: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => interrupt?.(signal!.reason);
  signal?.addEventListener('abort', onAbort);
  try {
    for (let since = Date.now(); ;) {
      signal?.throwIfAborted();
      if (!run.within(advance)) return run.strategies;
      if (pending.length > 0) run.lease.hold();
      if (Date.now() - since > LONGEST_STRETCH) {
        progress?.(run.done, run.total);
        pending.push(new Promise((resolve) => setTimeout(resolve)));
        since = Date.now();
      }
      // A hook that is awaited can call another.
      while (pending.length > 0) {
        await new Promise((resolve, reject) => {
          interrupt = reject;
          Promise.all(pending.splice(0)).then(resolve, reject);
          if (signal?.aborted) onAbort();
        });
      }
    }
  } catch (error) {
    // The error that ended the run is the one to report.
    for (const promise of pending) promise.catch(() => {});
    run.abort();
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
