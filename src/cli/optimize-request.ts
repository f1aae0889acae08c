// Turns the flags of a search and of a run into a sweep.
import { BacktestError } from '../base/errors.js';
import type { SweepOptions, WalkForwardOptions } from '../optimize/options.js';
import type { SweepRequest } from '../optimize/sweep.js';
import { readAxes } from '../optimize/values.js';
import type { ParamTexts } from '../setup/param-text.js';
import { assemble, loadSetup, type RunSpec } from '../setup/run-spec.js';
import { feedsOf } from './data-flags.js';
import { type RunFlags, specOf } from './run-flags.js';

/** The values of the flags that `addSearchFlags` adds. */
export interface SearchFlags extends Pick<
  SweepOptions,
  'constraint' | 'samples' | 'seed' | 'maximize' | 'minimize' | 'jobs'
> {
  param?: ParamTexts;
}

export interface OptimizeFlags extends RunFlags, SearchFlags, Omit<SweepOptions, 'walk_forward'> {
  walkForward?: WalkForwardOptions;
  anchored?: boolean;
  report?: string;
  json?: boolean;
}

export async function readRequest(
  strategyText: string,
  flags: RunFlags & SearchFlags,
): Promise<SweepRequest<RunSpec>> {
  // The message for a missing file would show the password.
  if (/^rediss?:/i.test(strategyText))
    throw new BacktestError('A strategy is expected in place of the Redis URL. Give that with --redis.');
  const feeds = await feedsOf(flags);
  const spec = await specOf(strategyText, flags);
  const setup = await loadSetup(spec);
  const axes = readAxes(setup.strategy, flags.param ?? {}, assemble(setup, feeds).datas);
  const { constraint, samples, seed, maximize, minimize, jobs } = flags;
  return {
    subject: { setup, spec, feeds, axes },
    options: { constraint, samples, seed, maximize, minimize, jobs },
  };
}
