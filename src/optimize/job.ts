// What passes between a sweep and the threads or machines that do its runs. All of it is plain data.
import { type LoadedFeed, mapColumns } from '../feeds/bars.js';
import type { RunSpec } from '../setup/run-spec.js';
import type { ReturnSummary } from './return-summary.js';

/** Params by name. A built-in indicator or a feed is given by its name. */
export type Params = Readonly<Record<string, unknown>>;

export interface NamedFeed {
  readonly name: string;
  readonly loaded: LoadedFeed;
}

/** The times of a first and a last step. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What all runs of a sweep share, apart from their classes. */
export interface Ground {
  readonly feeds: readonly NamedFeed[];
  /** The path of the figure that ranks runs. */
  readonly figure: string;
  /** The steps of a run over all bars. */
  readonly steps: number;
  /** The training windows of a walk-forward. */
  readonly windows: readonly Span[];
  /** The most characters of JSON that a run keeps of one analyzer. */
  readonly largestResult: number;
}

export interface Job extends Ground {
  readonly spec: RunSpec;
}

/** One run to do. */
export interface Task {
  /** Its place among the sweep's runs. */
  readonly id: number;
  readonly params: Params;
  /** The training window. Without one, the run covers all bars. */
  readonly window?: number;
}

/** What is kept of a run. One on a training window keeps its score alone. */
export interface Outcome extends Task {
  readonly score: number | null;
  readonly error?: string;
  /** Why the figure was not found, and whether any other run could have it. */
  readonly miss?: { readonly message: string; readonly certain: boolean };
  readonly end_value?: number;
  /** Text while it is still JSON. */
  readonly analyzers?: Record<string, unknown> | string;
  readonly warnings?: readonly string[];
  readonly returns?: ReturnSummary;
}

export interface BatchResult {
  /** Each task's `Outcome` as JSON. Every way of running a sweep passes through this one form. */
  readonly lines: readonly string[];
  readonly milliseconds: number;
}

/** Something that does runs: this thread, a pool of threads, or other machines. */
export interface Executor {
  /** How many batches it can use at once. This may change. */
  readonly slots: number;
  run(tasks: readonly Task[]): Promise<BatchResult>;
  close(): Promise<void>;
}

export function failureLine(task: Task, error: string): string {
  return JSON.stringify({ ...task, score: null, error } satisfies Outcome);
}

/** The same feeds with every column changed, time among them. */
export function mapFeeds(
  feeds: readonly NamedFeed[],
  change: (column: Float64Array) => Float64Array,
): NamedFeed[] {
  return feeds.map(({ name, loaded }) => {
    const bars = { time: change(loaded.bars.time), columns: mapColumns(loaded.bars.columns, change) };
    return { name, loaded: { ...loaded, bars } };
  });
}

export function bytesOf(column: Float64Array): Buffer {
  return Buffer.from(column.buffer, column.byteOffset, column.byteLength);
}

/** A column that threads read without a copy of their own. */
export function sharedColumn(bytes: Uint8Array): Float64Array {
  const buffer = new SharedArrayBuffer(bytes.length);
  new Uint8Array(buffer).set(bytes);
  return new Float64Array(buffer);
}

/** What starts the last part of a run's line. */
export const RESULTS_KEY = ',"analyzers":';

/** Reads a run's line. Its analyzers' results stay text: they are most of it, and few of them are ever looked at. */
export function readOutcome(line: string): Outcome {
  const at = line.indexOf(RESULTS_KEY);
  try {
    if (at >= 0) {
      const analyzers = line.slice(at + RESULTS_KEY.length, -1);
      return Object.assign(JSON.parse(`${line.slice(0, at)}}`) as Outcome, { analyzers });
    }
  } catch {
    // A param has the same name.
  }
  return JSON.parse(line) as Outcome;
}
