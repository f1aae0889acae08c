// What `bt compare` compares: stored results, and strategies that it runs.
import { basename, dirname, join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { equityOf } from '../analyzers/figures/equity.js';
import { BacktestError } from '../base/errors.js';
import { unknownName } from '../checks/suggest.js';
import { defaultsOf } from '../checks/params.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { statOf } from '../platform/destination.js';
import { heldValuesOf } from '../report/comparison.js';
import { EQUITY_FILE, readEquity, type TimedCurve } from '../report/files/equity-file.js';
import {
  documentOf,
  readResult,
  RESULT_FILE,
  resultFileAt,
  withNotices,
} from '../report/files/result-json.js';
import { runResultOf } from '../report/run-result.js';
import type { LabelledResult } from '../report/run-table.js';
import { isFile } from '../platform/is-file.js';
import { type BacktestFlags, benchmarkFeed, cerebroOf, play, prepare } from './backtest.js';
import { readPlugIn } from './flag-values.js';
import { specOf } from './run-flags.js';
import { checkOutputs, filesRead } from './run-outputs.js';
import { runFeedsOf } from './run-feeds.js';
import { usedSettings } from './settings/in-use.js';
import { originOf } from './settings/origin.js';

export interface CompareFlags extends BacktestFlags {
  report?: string;
}

type Curves = { own: TimedCurve; held: TimedCurve };

export interface Entry {
  readonly result: LabelledResult;
  /** A result without its equity.csv has none. */
  curves(): Curves | undefined;
}

export function isStored(label: string): boolean {
  return /\.jsonl?$/.test(label) || Boolean(statOf(label)?.isDirectory());
}

export function storedEntry(label: string): Entry & { files: string[] } {
  if (label.endsWith('.jsonl'))
    throw new BacktestError(
      `${label} is a sweep, not a run. "bt show" prints it; compare its winner by its params.`,
    );
  const file = resultFileAt(label);
  const result = { label, ...withNotices(readResult(file)) };
  // What --json printed has no tables, whatever lies beside it.
  const equity = basename(file) === RESULT_FILE ? join(dirname(file), EQUITY_FILE) : '';
  const curves = (): Curves | undefined =>
    isFile(equity) ? readEquity(equity, result.start_value) : undefined;
  return { result, curves, files: [file, equity] };
}

/** Runs each strategy on an account of its own. All are loaded and checked before the first runs. */
export async function playEntries(labels: string[], flags: CompareFlags, command: Command): Promise<Entry[]> {
  const shared = flags.param ?? {};
  const all = [];
  for (const label of labels) {
    const { source, params } = readLabel(label, command);
    const spec = await specOf(source, flags);
    const optional = Object.keys(shared).filter((name) => !Object.hasOwn(params, name));
    all.push({ label, source, spec, backtest: await prepare(spec, { ...shared, ...params }, optional) });
  }
  const known = [...new Set(all.flatMap(({ backtest }) => Object.keys(defaultsOf(backtest.setup.strategy))))];
  const { typed, values } = usedSettings();
  // The params in a settings file that names a strategy are for that one, which need not be among these.
  const wanted = Object.keys(values.strategy === undefined ? shared : (typed.param ?? {}));
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName('param of these strategies', unknown, known);

  const feeds = await runFeedsOf(flags);
  for (const { spec } of all) checkOutputs(flags, spec, feeds);
  const entries: Entry[] = [];
  let outside: DataFeed | undefined;
  for (const { label, source, spec, backtest } of all) {
    const cerebro = cerebroOf(backtest, feeds);
    const benchmark = outside ?? (await benchmarkFeed(flags, cerebro.datas));
    if (benchmark && !cerebro.datas.includes(benchmark)) outside = benchmark;
    if (outside) checkOutputs(flags, spec, [outside]);
    const inputs = filesRead(spec, outside ? [...feeds, outside] : feeds);
    outside?.load();
    const origin = flags.json ? originOf(source, backtest.params, inputs) : undefined;
    const strategy = await play(backtest, cerebro);
    const result = { label, ...documentOf(runResultOf(strategy, benchmark, feeds), origin) };
    const curves = flags.report === undefined ? undefined : curvesOf(strategy, benchmark);
    entries.push({ result, curves: () => curves });
  }
  return entries;
}

function readLabel(label: string, command: Command): ReturnType<typeof readPlugIn> {
  try {
    return isFile(label) ? { source: label, params: {} } : readPlugIn(label);
  } catch (error) {
    if (error instanceof InvalidArgumentError)
      command.error(`error: '${label}' is invalid. ${error.message}`);
    throw error;
  }
}

function curvesOf(strategy: Strategy, benchmark?: DataFeed): Curves {
  const { walltime: wall, intraday } = strategy.journal;
  const own = { ...equityOf(strategy), wall, intraday };
  return { own, held: { ...own, values: heldValuesOf(strategy, benchmark) } };
}
