import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

/**
 * Runs synchronous `work`. If Ctrl-C cuts it short, `tidyUp` runs before the signal ends the process. A listener could
 * not do this, as it is called only once the program is idle.
 */
export function tidyAfterCtrlC(work: () => void, tidyUp: () => void): void {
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
