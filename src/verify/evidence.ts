import type { RunSetup } from '../setup/run-spec.js';
import type { RerunPool } from './reruns/pool.js';
import type { LoggedRun } from './reruns/rerunner.js';

/** What the checks have to go on: the real run, and the means to do it again. */
export interface Evidence extends LoggedRun {
  readonly setup: RunSetup;
  /** The return of each step. */
  readonly returns: Float64Array;
  /** The price files, and the files that the strategy read for itself. */
  readonly files: { readonly data: readonly string[]; readonly opened: ReadonlySet<string> };
  readonly reruns: RerunPool;
  readonly seed: number;
  readonly signal: AbortSignal | undefined;
}
