import { type Command, InvalidArgumentError, Option } from 'commander';
import type { WalkForwardOptions, WindowLength } from '../optimize/options.js';
import { hidePasswords } from './failure.js';
import { readAssignment, readNumber, wholeNumber } from './flag-values.js';
import type { OptimizeFlags, SearchFlags } from './optimize-request.js';
import { addRunFlags } from './run-flags.js';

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
    .option('--constraint <test>', 'run only where this holds, as in "fast < slow" (repeatable)', joinTests)
    .option('--samples <count>', 'run this many combinations, drawn at random', wholeNumber(1))
    .addOption(
      new Option(
        '--search <kind>',
        'how --samples are drawn; guided looks where results promise most',
      ).choices(['random', 'guided']),
    )
    .option('--seed <number>', 'decides all that is random (default: 1)', wholeNumber(0))
    .option(
      '--maximize <figure>',
      'rank by a figure such as sharpe, cagr or drawdown.max.len (default: end_value)',
    )
    .addOption(new Option('--minimize <figure>', 'the same, lowest first').conflicts('maximize'))
    .option('--min-trades <count>', 'a run with fewer closed trades cannot win', wholeNumber(0))
    .option(
      '--require <test>',
      'nor can one that fails this, as in "max_drawdown < 0.2" (repeatable)',
      joinTests,
    )
    .option('--jobs <count>', 'threads (default: one for each core)', wholeNumber(1));
}

export function registerOptimize(program: Command): void {
  const command = hidePasswords(program.command('optimize'))
    .description("find a strategy's best params, and whether they are luck")
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy');
  addSearchFlags(command)
    .option(
      '--walk-forward <train:test>',
      'also choose and trade on windows, as in 504:126 or 2y:6mo',
      readWindows,
    )
    .option('--anchored', 'start every training window at the first bar')
    .option('--flat-windows', 'start every test window without positions')
    .optionsGroup('Running and output:')
    .option('--timeout <seconds>', 'a run that takes longer fails alone', readSeconds)
    .addOption(new Option('--redis <url>', 'have "bt worker" processes do the runs').conflicts('jobs'))
    .option('--out <file>', 'add each run to this file as it ends')
    .option('--resume', 'do only the runs that the file lacks')
    .option('--report <file>', 'write an HTML report')
    .option('--json', 'print every run as JSON');
  addRunFlags(command).action(async (strategy: string, flags: OptimizeFlags) => {
    const needs = [
      flags.anchored && !flags.walkForward && '--anchored needs --walk-forward',
      flags.flatWindows && !flags.walkForward && '--flat-windows needs --walk-forward',
      flags.search === 'guided' && flags.samples === undefined && '--search guided needs --samples',
      flags.resume && flags.out === undefined && '--resume needs --out',
    ].find(Boolean);
    if (needs) command.error(`error: ${needs}. Add it.`);
    // Loaded here, so that other commands start without it.
    const { runSweep } = await import('./optimize-action.js');
    await runSweep(strategy, flags);
  });
}

function joinTests(text: string, earlier?: string): string {
  return earlier === undefined ? text : `(${earlier}) && (${text})`;
}

function readSeconds(text: string): number {
  const seconds = readNumber(text);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError('It must be above 0.');
}

function readWindows(text: string): WalkForwardOptions {
  const [, train, test] = /^(\d+[a-z]*):(\d+[a-z]*)$/.exec(text) ?? [];
  if (train === undefined) {
    throw new InvalidArgumentError(
      'Write the lengths of a training and of a test window, in bars as in 504:126, or as in 2y:6mo.',
    );
  }
  const lengthOf = (part: string): WindowLength => (/\D/.test(part) ? (part as WindowLength) : Number(part));
  return { train: lengthOf(train), test: lengthOf(test) };
}
