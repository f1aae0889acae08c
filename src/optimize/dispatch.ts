import type { Executor, Task } from './job.js';

/** Long enough to hide the cost of sending a batch, and short enough for smooth progress and small losses. */
const BATCH_MS = 150;
const LARGEST_BATCH = 500;

/** Has `count` tasks done in batches, and hands over each batch's outcomes as it ends. */
export function dispatch(
  executor: Executor,
  tasks: Iterator<Task, void>,
  count: number,
  take: (lines: readonly string[]) => void,
  signal?: AbortSignal,
): Promise<void> {
  let [unsent, running, size, over] = [count, 0, 1, false];
  let abort: () => void;
  return new Promise<void>((resolve, reject) => {
    const fail = (error: unknown): void => {
      over = true;
      reject(error);
    };
    const send = async (batch: Task[]): Promise<void> => {
      const { lines, milliseconds } = await executor.run(batch);
      if (over) return;
      running--;
      size = Math.min(4 * size, LARGEST_BATCH, Math.ceil((BATCH_MS * batch.length) / (milliseconds + 1)));
      take(lines);
      fill();
    };
    const fill = (): void => {
      while (!over && unsent > 0 && running < executor.slots) {
        // Batches shrink towards the end, so that all threads finish together.
        const length = Math.min(size, Math.ceil(unsent / (2 * executor.slots)));
        unsent -= length;
        running++;
        send(Array.from({ length }, () => tasks.next().value as Task)).catch(fail);
      }
      if (running === 0) resolve();
    };
    abort = () => fail(signal?.reason);
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    fill();
  }).finally(() => signal?.removeEventListener('abort', abort));
}
