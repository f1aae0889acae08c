// One strategy on one account, from flags to a result. `bt run` and `bt compare` share it.
import type { Notice } from '../base/notices.js';
import { defaultsOf } from '../checks/params.js';
import { unknownName } from '../checks/suggest.js';
import type { Cerebro } from '../cerebro/cerebro.js';
import { PLACEMENT } from '../components/component.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { findSlips } from '../lint/index.js';
import { statOf } from '../platform/destination.js';
import type { ClassSource } from '../setup/class-source.js';
import { type ParamTexts, readParams } from '../setup/param-text.js';
import { assemble, loadSetup, type RunSetup, type RunSpec } from '../setup/run-spec.js';
import { barsIn, compilingForBars } from './compiler.js';
import { openData } from './data-flags.js';
import { printNotices } from './output.js';
import { ProgressBar } from './progress.js';
import type { RunFlags } from './run-flags.js';
import { sourcesOf } from './run-outputs.js';

export interface BacktestFlags extends RunFlags {
  param?: ParamTexts;
  benchmark?: string;
  json?: boolean;
}

export const BENCHMARK_FLAG = [
  '--benchmark <feed>',
  "a feed's name or a price file to compare with (default: all feeds, held equally)",
] as const;

/** A run whose code is loaded and whose params are checked. */
export interface Backtest {
  readonly setup: RunSetup;
  readonly sources: readonly ClassSource[];
  readonly params: ParamTexts;
}

/** `optional` names the params to leave out if the strategy does not have them. No prices are read. */
export async function prepare(
  spec: RunSpec,
  texts: ParamTexts,
  optional: readonly string[],
): Promise<Backtest> {
  const sources = sourcesOf(spec);
  const setup = await withSlips(sources, () => loadSetup(spec));
  const defaults = defaultsOf(setup.strategy);
  const params = Object.fromEntries(
    Object.entries(texts).filter(([name]) => Object.hasOwn(defaults, name) || !optional.includes(name)),
  );
  // This one may name a feed.
  const { data, ...others } = params;
  readParams(setup.strategy, others);
  return { setup, sources, params };
}

export function cerebroOf({ setup, params }: Backtest, feeds: readonly DataFeed[]): Cerebro {
  const cerebro = assemble(setup, feeds);
  cerebro.addstrategy(setup.strategy, readParams(setup.strategy, params, cerebro.datas) as never);
  return cerebro;
}

/** Runs with a progress bar. The slips in the user's files join the strategy's notices, after `earlier`. */
export async function play(
  { sources }: Backtest,
  cerebro: Cerebro,
  earlier: readonly Notice[] = [],
): Promise<Strategy> {
  const [strategy] = await withSlips(sources, async () => {
    const bar = new ProgressBar('bars');
    const run = (begin: () => void): Strategy[] | Promise<Strategy[]> => {
      cerebro.progress = (done, total) => {
        begin();
        bar.update(done, total);
      };
      return cerebro.needsAsync ? cerebro.run_async() : cerebro.run();
    };
    try {
      return await compilingForBars(barsIn(cerebro.datas), run, true);
    } finally {
      bar.stop();
    }
  });
  strategy[PLACEMENT].host.notices.lead([...earlier, ...(await findSlips(sources, strategy))]);
  return strategy;
}

/** A slip is often why a run fails, so those that can be found are printed before the error. */
async function withSlips<Value>(sources: readonly ClassSource[], work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    printNotices(await findSlips(sources).catch(() => []));
    throw error;
  }
}

/** The feed that `--benchmark` names: one of `feeds`, or a file, which is not read yet. */
export async function benchmarkFeed(
  { benchmark, ...flags }: BacktestFlags,
  feeds: readonly DataFeed[],
): Promise<DataFeed | undefined> {
  if (benchmark === undefined) return undefined;
  const named = feeds.find((feed) => feed.name === benchmark);
  if (named) return named;
  if (!statOf(benchmark) && !/[=/\\*]/.test(benchmark)) {
    const names = feeds.map((feed) => feed.name);
    throw unknownName("benchmark (give a price file, or a feed's name)", benchmark, names);
  }
  // These describe the traded files alone.
  const { symbol, allSymbols, timeframe, compression, ...shared } = flags;
  const [feed] = await openData(benchmark, shared, 'one');
  return feed;
}
