// What passes between a sweep and the threads or machines that do its runs. All of it is plain data.
import type { BenchmarkResult } from '../analyzers/figures/benchmark.js';
import type { PerformanceResult } from '../analyzers/figures/performance-result.js';
import type { Notice } from '../base/notices.js';
import { type LoadedFeed, mapColumns } from '../feeds/bars.js';
import { toJson } from '../report/json.js';
import type { RunSpec } from '../setup/run-spec.js';
import type { Goal } from './result.js';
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

/** What a run is judged by. */
export interface Criteria {
  readonly goal: Goal;
  /** The closed trades that it needs to qualify. */
  readonly minTrades?: number;
  /** A test of its figures that it must pass to qualify. */
  readonly requirement?: string;
}

/** What all runs of a sweep share, apart from their classes. */
export interface Inputs extends Criteria {
  readonly feeds: readonly NamedFeed[];
  /** The training windows of a walk-forward. */
  readonly windows: readonly Span[];
  /** The most characters of JSON that a run keeps of one analyzer. */
  readonly largestResult: number;
  /** Decides the resamples of the verdict. */
  readonly seed: number;
}

export interface Job extends Inputs {
  readonly spec: RunSpec;
  /** The seconds that one run may take. */
  readonly timeout?: number;
}

/** A stretch of a walk-forward, traded on one account. */
export interface Leg extends Span {
  readonly cash: number;
  /** The times from which other params take over. */
  readonly handovers: readonly { readonly from: number; readonly params: Params }[];
}

/** One run to do. With neither `window` nor `leg`, it covers all bars. */
export interface Task {
  /** Its place among the sweep's runs. */
  readonly id: number;
  readonly params: Params;
  /** The training window. */
  readonly window?: number;
  readonly leg?: Leg;
}

/** What is kept of a run. One on a training window keeps only what ranks it. */
export interface Outcome extends Omit<Task, 'leg'> {
  readonly score: number | null;
  readonly error?: string;
  /** Why a figure was not found, and whether any other run could have it. */
  readonly miss?: { readonly message: string; readonly certain: boolean };
  /** Why it does not qualify. */
  readonly excluded?: string;
  readonly end_value?: number;
  /** Text while it is still JSON. */
  readonly analyzers?: Record<string, unknown> | string;
  readonly notices?: readonly Omit<Notice, 'count'>[];
  readonly returns?: ReturnSummary;
  /** Its rating in the reality check: null if it never moves, and missing in a file of version 1. */
  readonly excess?: number | null;
  /** By resample, its luck wherever no earlier run on its thread had more. */
  readonly luck?: Readonly<Record<number, number>>;
  /** Only a run that beats all earlier ones on its thread has these two. The winner always does. */
  readonly performance?: PerformanceResult;
  readonly benchmark?: BenchmarkResult;
  /** A leg's value on each step, and its return up to there. */
  readonly curve?: { readonly values: readonly number[]; readonly growth: readonly number[] };
}

export interface BatchResult {
  /** Each task's `Outcome` as JSON. Every way of running a sweep passes through this one form. */
  readonly lines: readonly string[];
  readonly milliseconds: number;
}

/** Told now and then of a run that has been going for some seconds. */
export type OnLongRun = (task: Task, seconds: number) => void;

/** Something that does runs: this thread, a pool of threads, or other machines. */
export interface Executor {
  /** How many batches it can use at once. This may change. */
  readonly slots: number;
  run(tasks: readonly Task[], onLongRun?: OnLongRun): Promise<BatchResult>;
  close(): Promise<void>;
}

export function failureLine({ id, params, window }: Task, error: string): string {
  return toJson({ id, params, window, score: null, error } satisfies Outcome);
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

/** The same job with columns that threads can share. */
export function withSharedColumns(job: Job): Job {
  return { ...job, feeds: mapFeeds(job.feeds, (column) => sharedColumn(bytesOf(column))) };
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
