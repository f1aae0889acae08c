import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';

/**
 * Runs synchronous `work`. If Ctrl-C cuts it short, `tidyUp` runs before the signal ends the process. A listener could
 * not do this, as it is called only once the program is idle.
 */
export function tidyAfterCtrlC(work: () => void, tidyUp: () => void): void {
  // Loaded here, as it would slow every start.
  const { isMainThread } = createRequire(process.execPath)(
    'node:worker_threads',
  ) as typeof import('node:worker_threads');
  // A program that listens is not ended by the signal, and only the main thread may change how it is handled.
  if (!isMainThread || process.listenerCount('SIGINT') > 0) return work();
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      tidyUp();
      process.kill(process.pid, 'SIGINT');
    }
    throw error;
  }
}
