import type { Notice } from '../base/notices.js';
import type { Figure } from '../report/html/model/table.js';
import type { Params } from './job.js';
import type { OptimizeResult } from './result.js';

/** How a sweep was made. The terminal and the page show this, and the JSON does not. */
export interface Origin {
  /** `bt run` with the sweep's strategy and flags, without params. A program's sweep has none. */
  readonly command?: string;
  /** The params that were given values. */
  readonly given: readonly string[];
  /** The search, the data and the costs, by heading. */
  readonly settings: Readonly<Record<string, readonly Figure[]>>;
}

/** What a results file of version 1 does not hold, and so may be null. */
type Unstored = 'from' | 'to' | 'start_value';

/** A result with its origin. */
export type SweepRecord = OptimizeResult & { readonly origin: Origin };

/** The same as it is read from a file. */
export type StoredSweep = Omit<SweepRecord, Unstored> & { [Key in Unstored]: SweepRecord[Key] | null };

/** All of a sweep that is known before its first run. With the runs, it makes the result. */
export interface Outline extends Pick<
  StoredSweep,
  'strategy' | 'goal' | 'varied' | 'bars' | 'origin' | Unstored
> {
  /** The strategy's params before the sweep sets any. */
  readonly defaults: Params;
  /** The number of runs on all bars, and on each training window. */
  readonly count: number;
  readonly windows: number;
  /** What there is to say about the code and the data. */
  readonly notices: readonly Notice[];
}
