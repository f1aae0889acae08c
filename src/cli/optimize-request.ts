// Turns the flags of a search and of a run into a sweep.
import { BacktestError } from '../base/errors.js';
import { defaultsOf } from '../checks/params.js';
import type { SweepOptions, WalkForwardOptions } from '../optimize/options.js';
import type { SweepRequest } from '../optimize/sweep.js';
import { readAxes } from '../optimize/values.js';
import type { ParamTexts } from '../setup/param-text.js';
import { arrange, loadSetup, type RunSpec } from '../setup/run-spec.js';
import { runFeedsOf } from './run-feeds.js';
import { type RunFlags, specOf } from './run-flags.js';
import { usedSettings } from './settings/in-use.js';

/** The values of the flags that `addSearchFlags` adds. */
export interface SearchFlags extends Pick<
  SweepOptions,
  'constraint' | 'samples' | 'search' | 'seed' | 'require' | 'maximize' | 'minimize' | 'jobs'
> {
  param?: ParamTexts;
  minTrades?: number;
}

export interface OptimizeFlags extends RunFlags, SearchFlags, Omit<SweepOptions, 'walk_forward'> {
  walkForward?: WalkForwardOptions;
  anchored?: boolean;
  flatWindows?: boolean;
  config?: string | false;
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
  const feeds = await runFeedsOf(flags);
  const spec = await specOf(strategyText, flags);
  const setup = await loadSetup(spec);
  // A settings file may have params for another strategy.
  const fits = (name: string): boolean =>
    Object.hasOwn(defaultsOf(setup.strategy), name) || !usedSettings().foreignParams.includes(name);
  const texts = Object.fromEntries(Object.entries(flags.param ?? {}).filter(([name]) => fits(name)));
  const axes = readAxes(setup.strategy, texts, arrange(setup, feeds));
  const { constraint, samples, search, seed, maximize, minimize, minTrades, require, jobs } = flags;
  return {
    subject: { setup, spec, feeds, axes },
    options: { constraint, samples, search, seed, maximize, minimize, min_trades: minTrades, require, jobs },
  };
}
