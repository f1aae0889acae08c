import { type Command, InvalidArgumentError, Option } from 'commander';
import type { WalkForwardOptions } from '../optimize/options.js';
import type { SweepRequest } from '../optimize/sweep.js';
import type { RunSpec } from '../setup/run-spec.js';
import { hidePasswords } from './failure.js';
import { readAssignment, wholeNumber } from './flag-values.js';
import type { OptimizeFlags, SearchFlags } from './optimize-request.js';
import { addRunFlags, type RunFlags } from './run-flags.js';

export type { SearchFlags };

/** Adds the flags that say which params are tried and how they are ranked. `bt optimize` and `bt verify` share them. */
export function addSearchFlags(command: Command): Command {
  return command
    .optionsGroup('Search:')
    .option(
      '--param <name=values>',
      'values to try, as in fast=5..50:5 or slow=20,50 (repeatable)',
      readAssignment,
    )
    .option(
      '--constraint <test>',
      'run only where this holds, as in "fast < slow" (repeatable)',
      joinConstraints,
    )
    .option('--samples <count>', 'run this many combinations, drawn at random', wholeNumber(1))
    .option('--seed <number>', 'decides all that is random (default: 1)', wholeNumber(0))
    .option('--maximize <figure>', 'rank by a figure such as sharpe.sharperatio (default: end_value)')
    .addOption(new Option('--minimize <figure>', 'the same, lowest first').conflicts('maximize'))
    .option('--jobs <count>', 'threads (default: one for each core)', wholeNumber(1));
}

/** Compiles the strategy and opens the feeds that the flags name. `sweep(subject, options)` runs the request. */
export async function sweepRequestOf(
  strategy: string,
  flags: RunFlags & SearchFlags,
): Promise<SweepRequest<RunSpec>> {
  const { readRequest } = await import('./optimize-request.js');
  return readRequest(strategy, flags);
}

export function registerOptimize(program: Command): void {
  const command = hidePasswords(program.command('optimize'))
    .description("find a strategy's best params, and whether they are luck")
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy');
  addSearchFlags(command)
    .option('--walk-forward <train:test>', 'also choose and trade on windows of so many bars', readWindows)
    .option('--anchored', 'start every training window at the first bar')
    .optionsGroup('Running and output:')
    .addOption(new Option('--redis <url>', 'have "bt worker" processes do the runs').conflicts('jobs'))
    .option('--out <file>', 'add each run to this file as it ends')
    .option('--resume', 'do only the runs that the file lacks')
    .option('--report <file>', 'write an HTML report')
    .option('--json', 'print every run as JSON');
  addRunFlags(command).action(async (strategy: string, flags: OptimizeFlags) => {
    const needs = [
      flags.anchored && !flags.walkForward && '--anchored needs --walk-forward',
      flags.resume && flags.out === undefined && '--resume needs --out',
    ].find(Boolean);
    if (needs) command.error(`error: ${needs}. Add it.`);
    // Loaded here, so that other commands start without it.
    const { runSweep } = await import('./optimize-action.js');
    await runSweep(strategy, flags);
  });
}

function joinConstraints(text: string, earlier?: string): string {
  return earlier === undefined ? text : `(${earlier}) && (${text})`;
}

function readWindows(text: string): WalkForwardOptions {
  const [, train, test] = /^(\d+):(\d+)$/.exec(text) ?? [];
  if (train === undefined)
    throw new InvalidArgumentError('Write the bars of a training and of a test window, as in 504:126.');
  return { train: Number(train), test: Number(test) };
}
