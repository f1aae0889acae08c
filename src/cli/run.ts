import type { Command } from 'commander';
import { documentOf } from '../report/files/result-json.js';
import { runResultOf } from '../report/run-result.js';
import { analyzerLines, summaryOf } from '../report/summary.js';
import { type BacktestFlags, BENCHMARK_FLAG, benchmarkFeed, cerebroOf, play, prepare } from './backtest.js';
import { barsIn, compilingForBars } from './compiler.js';
import { readAssignment } from './flag-values.js';
import { withOrderLog } from './order-log.js';
import { printJson, printLines, printNotices, printRemark, reserveStdout } from './output.js';
import { runFeedsOf } from './run-feeds.js';
import { addRunFlags, specOf } from './run-flags.js';
import { addOutputFlags, checkOutputs, filesRead, type OutputFlags, writeOutputs } from './run-outputs.js';
import { openFeeds, pathOf } from './settings/data-entries.js';
import { usedSettings } from './settings/in-use.js';
import { originOf, redoNotices } from './settings/origin.js';
import { isWatched, tellWatcher } from './watch/messages.js';

interface Flags extends BacktestFlags, OutputFlags {
  log?: boolean;
  watch?: boolean;
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('backtest a strategy')
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy')
    .optionsGroup('Strategy:')
    .option('--param <name=value>', "set one of the strategy's params (repeatable)", readAssignment)
    .optionsGroup('Output:')
    .option(...BENCHMARK_FLAG)
    .option('--json', 'print the result as JSON')
    .option('--log', 'print orders and fills as they happen')
    .option('--watch', 'run again when the code, the settings or the prices change');
  addRunFlags(addOutputFlags(command)).action(async (strategy: string, flags: Flags) => {
    if (flags.watch && !isWatched()) await (await import('./watch/watch.js')).watch(command);
    else await run(strategy, flags);
  });
}

async function run(strategyText: string, flags: Flags): Promise<void> {
  if (flags.json) reserveStdout();
  const { file, foreignParams } = usedSettings();
  tellWatcher({ files: [strategyText, ...(file?.files ?? []), ...flags.data.map(pathOf)] });
  // When the strategy and the prices have changed places, the reader of prices says it best.
  if (flags.data.some((entry) => /\.[cm]?[jt]s$/.test(pathOf(entry)))) await openFeeds(flags);

  // All that can be checked without the prices is checked first, as they may take long to read.
  const spec = await specOf(strategyText, flags);
  tellWatcher({ files: filesRead(spec, []) });
  checkOutputs(flags, spec, []);
  const backtest = await prepare(spec, flags.param ?? {}, foreignParams);
  const feeds = await runFeedsOf(flags);
  const setup = flags.log
    ? { ...backtest.setup, strategy: withOrderLog(backtest.setup.strategy) }
    : backtest.setup;
  const cerebro = cerebroOf({ ...backtest, setup }, feeds);
  const benchmark = await benchmarkFeed(flags, cerebro.datas);
  const priced = benchmark ? [...feeds, benchmark] : feeds;
  const inputs = filesRead(spec, priced);
  tellWatcher({ files: inputs });
  checkOutputs(flags, spec, priced);

  // A fault in the benchmark's file must not wait for the end of the run.
  const bars = barsIn(priced);
  const isKept = flags.json || flags.out !== undefined;
  const origin = isKept ? originOf(strategyText, backtest.params, inputs) : undefined;
  const strategy = await play(backtest, cerebro, redoNotices(inputs));
  const result = await compilingForBars(bars, () =>
    documentOf(runResultOf(strategy, benchmark, feeds), origin),
  );

  // The result is printed first, so that a file that cannot be written does not lose it.
  if (flags.json && file) printRemark(`Settings from ${file.path}`);
  if (flags.json) printJson(result);
  else printLines([...summaryOf(result, file?.path), ...(flags.analyzer ? analyzerLines(result) : [])]);
  printNotices(result.notices);
  writeOutputs(flags, strategy, benchmark, result);
  tellWatcher({ result, report: flags.report });
}
