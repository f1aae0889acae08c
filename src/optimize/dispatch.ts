import type { Executor, OnLongRun, Outcome, Task } from './job.js';

/** Long enough to hide the cost of sending a batch, and short enough for smooth progress and small losses. */
const BATCH_MS = 150;
const LARGEST_BATCH = 500;
/** A run is slow once it has taken this many times the mean. Before any has ended, it is after so many seconds. */
const [SLOW_RATIO, SLOW_SECONDS] = [20, 30];

/** Has tasks done in batches. The executor is started when the first is due. */
export class Dispatcher {
  private executor: Executor | undefined;
  private size = 1;
  private readonly ended = { runs: 0, seconds: 0 };
  private readonly named = new WeakSet<Task>();

  constructor(
    private readonly start: () => Promise<Executor>,
    /** Told once of each run that takes far longer than the rest. */
    private readonly onSlowRun: OnLongRun,
    private readonly signal?: AbortSignal,
  ) {}

  /** Hands over each batch's outcomes as it ends. */
  async run(tasks: Iterable<Task>, count: number, take: (lines: readonly string[]) => void): Promise<void> {
    if (count === 0) return;
    const { signal } = this;
    const executor = (this.executor ??= await this.start());
    const source = tasks[Symbol.iterator]();
    let [unsent, running, over] = [count, 0, false];
    let abort: () => void;
    await new Promise<void>((resolve, reject) => {
      const fail = (error: unknown): void => {
        over = true;
        reject(error);
      };
      const send = async (batch: Task[]): Promise<void> => {
        const { lines, milliseconds } = await executor.run(batch, this.onLongRun);
        if (over) return;
        running--;
        this.pace(batch.length, milliseconds);
        take(lines);
        fill();
      };
      const fill = (): void => {
        while (!over && unsent > 0 && running < executor.slots) {
          // Batches shrink towards the end, so that all threads finish together.
          const length = Math.min(this.size, Math.ceil(unsent / (2 * executor.slots)));
          unsent -= length;
          running++;
          send(Array.from({ length }, () => source.next().value as Task)).catch(fail);
        }
        if (running === 0) resolve();
      };
      abort = () => fail(signal?.reason);
      signal?.addEventListener('abort', abort);
      if (signal?.aborted) abort();
      fill();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** The outcomes of a few tasks with different ids, in the tasks' order. */
  async collect(tasks: readonly Task[]): Promise<Outcome[]> {
    const outcomes = new Map<number, Outcome>();
    await this.run(tasks, tasks.length, (lines) => {
      for (const outcome of lines.map((line) => JSON.parse(line) as Outcome))
        outcomes.set(outcome.id, outcome);
    });
    return tasks.map(({ id }) => outcomes.get(id)!);
  }

  async close(): Promise<void> {
    await this.executor?.close();
  }

  private pace(runs: number, milliseconds: number): void {
    this.size = Math.min(4 * this.size, LARGEST_BATCH, Math.ceil((BATCH_MS * runs) / (milliseconds + 1)));
    this.ended.runs += runs;
    this.ended.seconds += milliseconds / 1000;
  }

  private readonly onLongRun: OnLongRun = (task, seconds) => {
    const { runs, seconds: all } = this.ended;
    if (seconds < (runs > 0 ? (SLOW_RATIO * all) / runs : SLOW_SECONDS) || this.named.has(task)) return;
    this.named.add(task);
    this.onSlowRun(task, seconds);
  };
}
