import type { Command } from 'commander';
import { BENCHMARK_FLAG } from './backtest.js';
import { addSearchFlags } from './optimize.js';
import { addRunFlags } from './run-flags.js';
import { addOutputFlags } from './run-outputs.js';
import type { VerifyFlags } from './verify-action.js';

export function registerVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('check whether a backtest could have been traded, and whether it is more than luck')
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy')
    .optionsGroup('Output:')
    .option(...BENCHMARK_FLAG)
    .option('--strict', 'exit with 3 on any verdict but "no fault found"')
    .option('--json', 'print the verdict and the checks as JSON');
  addRunFlags(addSearchFlags(addOutputFlags(command))).action(
    async (strategy: string, flags: VerifyFlags) => {
      // Loaded here, so that other commands start without it.
      const { runVerify } = await import('./verify-action.js');
      await runVerify(strategy, flags);
    },
  );
}
