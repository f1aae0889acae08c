import type { Command } from 'commander';
import { runResultOf } from '../report/run-result.js';
import { type ParamTexts, readParams } from '../setup/param-text.js';
import { assemble, loadSetup } from '../setup/run-spec.js';
import { readAssignment } from './flag-values.js';
import { printJson, printWarnings, reserveStdout } from './output.js';
import { ProgressBar } from './progress.js';
import { addRunFlags, feedsOf, type RunFlags, specOf } from './run-flags.js';

interface Flags extends RunFlags {
  param?: ParamTexts;
  json?: boolean;
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('backtest a strategy')
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy')
    .option('--param <name=value>', "set one of the strategy's params (repeatable)", readAssignment)
    .option('--json', 'print the result as JSON');
  addRunFlags(command).action(run);
}

async function run(strategyText: string, flags: Flags): Promise<void> {
  if (flags.json) reserveStdout();
  const feeds = feedsOf(flags);
  const setup = await loadSetup(await specOf(strategyText, flags));
  const cerebro = assemble(setup, feeds);
  cerebro.addstrategy(setup.strategy, readParams(setup.strategy, flags.param ?? {}, cerebro.datas) as never);

  const bar = new ProgressBar('bars');
  cerebro.progress = (done, total) => bar.update(done, total);
  let strategy;
  try {
    [strategy] = cerebro.run();
  } finally {
    bar.stop();
  }
  printJson(runResultOf(strategy));
  printWarnings(strategy.warnings);
}
