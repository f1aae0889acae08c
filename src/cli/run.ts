import type { Command } from 'commander';
import { performanceOf } from '../analyzers/figures/performance.js';
import { unknownName } from '../checks/suggest.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { comparisonOf, defaultBenchmarkOf } from '../report/comparison.js';
import { runResultOf } from '../report/run-result.js';
import { analyzerLines, summaryOf } from '../report/summary.js';
import { isFile } from '../setup/bundle.js';
import { type ParamTexts, readParams } from '../setup/param-text.js';
import { assemble, loadSetup } from '../setup/run-spec.js';
import { feedsFromFile, feedsOf } from './data-flags.js';
import { readAssignment } from './flag-values.js';
import { printJson, printLines, printNotices, reserveStdout } from './output.js';
import { ProgressBar } from './progress.js';
import { addRunFlags, type RunFlags, specOf } from './run-flags.js';
import { addOutputFlags, checkOutputs, type OutputFlags, writeOutputs } from './run-outputs.js';

interface Flags extends RunFlags, OutputFlags {
  param?: ParamTexts;
  benchmark?: string;
  json?: boolean;
}

export function registerRun(program: Command): void {
  const command = program
    .command('run')
    .description('backtest a strategy')
    .argument('<strategy>', 'a .ts or .js file, or the name of a bundled strategy')
    .option('--param <name=value>', "set one of the strategy's params (repeatable)", readAssignment)
    .option('--benchmark <feed>', "a feed's name or a price file to compare with (default: the first feed)")
    .option('--json', 'print the result as JSON');
  addRunFlags(addOutputFlags(command)).action(run);
}

async function run(strategyText: string, flags: Flags): Promise<void> {
  if (flags.json) reserveStdout();
  const feeds = await feedsOf(flags);
  // The compiler is another process, so it starts up while the files are read.
  const [spec] = await Promise.all([specOf(strategyText, flags), loadFeeds(feeds)]);
  const setup = await loadSetup(spec);
  const cerebro = assemble(setup, feeds);
  cerebro.addstrategy(setup.strategy, readParams(setup.strategy, flags.param ?? {}, cerebro.datas) as never);
  const benchmark = benchmarkFeed(flags, cerebro.datas);
  checkOutputs(flags, spec, benchmark ? [...feeds, benchmark] : feeds);

  const bar = new ProgressBar('bars');
  cerebro.progress = (done, total) => bar.update(done, total);
  let strategy;
  try {
    [strategy] = cerebro.run();
  } finally {
    bar.stop();
  }
  writeOutputs(flags, strategy, benchmark);

  if (flags.json) {
    const { held, warnings = strategy.warnings } = benchmark ? comparisonOf(strategy, benchmark) : {};
    const result = runResultOf(strategy, warnings);
    printJson({ ...result, benchmark: held });
    printNotices(result.notices);
    return;
  }
  const { held, warnings } = comparisonOf(strategy, benchmark ?? defaultBenchmarkOf(strategy));
  const summary = summaryOf(strategy, performanceOf(strategy), held, feeds[0].adjusted);
  printLines(flags.analyzer ? [...summary, ...analyzerLines(strategy)] : summary);
  printNotices(runResultOf(strategy, warnings).notices);
}

async function loadFeeds(feeds: readonly DataFeed[]): Promise<void> {
  for (const feed of feeds) feed.load();
}

/** A file is read now, so that a fault in it does not wait for the end of the run. */
function benchmarkFeed({ benchmark, ...flags }: Flags, feeds: readonly DataFeed[]): DataFeed | undefined {
  if (benchmark === undefined) return undefined;
  const named = feeds.find((feed) => feed.name === benchmark);
  if (named) return named;
  if (!isFile(benchmark)) {
    throw unknownName(
      "benchmark (give a price file, or a feed's name)",
      benchmark,
      feeds.map((feed) => feed.name),
    );
  }
  // These describe the traded files alone.
  const { symbol, allSymbols, timeframe, compression, ...shared } = flags;
  const [feed] = feedsFromFile(benchmark, undefined, shared);
  feed.load();
  return feed;
}
