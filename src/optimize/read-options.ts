// Turns the options of `optimize` into a sweep.
import { fileURLToPath } from 'node:url';
import * as analyzers from '../analyzers/index.js';
import { isPlainObject, mustBe, requireKeys, requireSubclass } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { defaultsOf, type ParamsClass, resolveParams } from '../checks/params.js';
import { Analyzer } from '../components/analyzer.js';
import { requireFeed } from '../cerebro/feed-list.js';
import { Sizer } from '../components/sizer.js';
import { Strategy } from '../components/strategy.js';
import { open } from '../feeds/containers/open.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { ReplayedFeed, ResampledFeed } from '../feeds/reshaped.js';
import { type ClassSource, loadClass, sourceOf } from '../setup/class-source.js';
import { DEFAULT_ANALYZERS, type PlugInSpec, type RunSetup, type RunSpec } from '../setup/run-spec.js';
import { readRunSettings, RUN_SETTINGS } from '../setup/run-settings.js';
import * as sizers from '../sizers/index.js';
import * as strategies from '../strategies/index.js';
import type { Run } from './conclude.js';
import type { OptimizeOptions, PlugIn } from './options.js';
import { nameIn, survivesJson, toPortable } from './portable.js';
import type { OptimizeResult } from './result.js';
import { type Subject, sweep } from './sweep.js';
import { type Axes, expandRange, isRange } from './values.js';

const OPTIONS = [
  ...['strategy', 'data', 'params', 'analyzers', 'sizer', ...RUN_SETTINGS],
  ...['constraint', 'samples', 'search', 'seed', 'maximize', 'minimize', 'min_trades', 'require'],
  ...['walk_forward', 'jobs', 'timeout', 'redis', 'out', 'resume', 'progress', 'signal'],
];
const KINDS = {
  strategy: { Base: Strategy, builtIn: strategies },
  analyzer: { Base: Analyzer, builtIn: analyzers },
  sizer: { Base: Sizer, builtIn: sizers },
};

/** A class, and its source if other threads can load it too. */
interface Found {
  readonly Class: ParamsClass;
  readonly source: ClassSource | undefined;
  readonly params: PlugInSpec['params'];
}

export async function sweepWith(options: OptimizeOptions): Promise<OptimizeResult> {
  // A program is told of a run that may never end, as there would be no result to tell it in.
  const remark = (text: string): unknown => text.startsWith('Warning') && console.warn(printable(text));
  const { origin, ...result } = await sweep(await readSubject(options), options, remark);
  return { ...result, runs: result.runs.map((run) => (run as Run).toJSON()) };
}

/** What the options ask to be swept. Another `caller` that takes the same options may have `more` of its own. */
export async function readSubject(
  options: OptimizeOptions,
  caller = 'optimize()',
  more: readonly string[] = [],
): Promise<Subject> {
  requireKeys(`option of ${caller}`, options, [...OPTIONS, ...more]);
  const feeds = [];
  for (const given of [options.data].flat()) feeds.push(...(await feedsIn(given)));
  if (feeds.length === 0) throw new BacktestError('There is no data to run on. Give data a feed or a path.');
  const strategy = await find('strategy', options.strategy);
  const sizer = options.sizer === undefined ? undefined : await findPlugIn('sizer', options.sizer);
  const found = await findAnalyzers(options.analyzers);
  const shared = readRunSettings(options);
  const build = (key: 'Class' | 'source'): unknown => ({
    ...shared,
    strategy: strategy[key],
    sizer: sizer && { source: sizer[key], params: sizer.params },
    analyzers: found.map((each) => ({ source: each[key], params: each.params })),
  });
  const local = [strategy, sizer, ...found].find((each) => each && each.source === undefined);
  return {
    setup: build('Class') as RunSetup,
    spec: local ? `${local.Class.name || 'A plug-in'} is given as a class` : (build('source') as RunSpec),
    feeds,
    axes: axesOf(strategy.Class, options.params ?? {}),
  };
}

/** The text of a path or a name. A URL is known by its shape, as it may come from another realm. */
function textOf(given: unknown): string | undefined {
  const text = typeof given === 'string' ? given : (given as Partial<URL> | undefined)?.href;
  return text?.startsWith('file:') ? fileURLToPath(text) : text;
}

async function feedsIn(given: unknown): Promise<DataFeed[]> {
  // Its bars alone do not say when each became known.
  if (given instanceof ResampledFeed || given instanceof ReplayedFeed)
    throw new BacktestError(
      `The feed "${given.name}" is resampled. Give its source, with the option resample.`,
    );
  const path = textOf(given);
  return path === undefined ? [requireFeed('The option data', given)] : open(path);
}

async function find(kind: keyof typeof KINDS, given: unknown): Promise<Found> {
  const text = textOf(given);
  if (text === undefined) {
    requireSubclass(`The option ${kind}`, given, KINDS[kind].Base);
    return { Class: given as ParamsClass, source: nameIn(KINDS[kind].builtIn, given), params: {} };
  }
  const source = await sourceOf(kind, text);
  return { Class: await loadClass(kind, source), source, params: {} };
}

async function findAnalyzers(given: OptimizeOptions['analyzers']): Promise<Found[]> {
  if (given === undefined) {
    return Promise.all(
      DEFAULT_ANALYZERS.map(async ({ source, params }) => ({ ...(await find('analyzer', source)), params })),
    );
  }
  if (!isPlainObject(given)) throw mustBe('analyzers', "an object such as { sqn: 'SQN' }", given);
  return Promise.all(
    Object.entries(given).map(async ([_name, plugIn]) => {
      const found = await findPlugIn('analyzer', plugIn);
      return { ...found, params: { ...found.params, _name } };
    }),
  );
}

/** A plug-in's params travel as they would be typed on the command line. */
async function findPlugIn(kind: 'analyzer' | 'sizer', given: PlugIn<unknown>): Promise<Found> {
  const [source, values = {}] = Array.isArray(given) ? given : [given];
  const found = await find(kind, source);
  const defaults = defaultsOf(found.Class);
  resolveParams(found.Class, values);
  const texts = Object.entries(values as object).flatMap(([name, value]) => {
    if (value === undefined || value === defaults[name]) return [];
    const plain = toPortable(name, defaults[name], value);
    const keepsKind = defaults[name] == null ? typeof plain !== 'object' : plain !== null;
    if (survivesJson(plain) && keepsKind)
      return [[name, typeof plain === 'string' ? plain : JSON.stringify(plain)]];
    throw mustBe(
      `In a sweep, the param ${name} of ${found.Class.name}`,
      'plain data like its default',
      value,
    );
  });
  return { ...found, params: Object.fromEntries(texts) as Found['params'] };
}

function axesOf(Class: ParamsClass, given: object): Axes {
  const defaults = defaultsOf(Class);
  requireKeys(`param of ${Class.name}`, given, Object.keys(defaults));
  const listOf = (name: string, values: unknown): unknown[] => {
    if (typeof values === 'string' && isRange(defaults[name], values)) return expandRange(name, values);
    const isList = typeof values === 'object' && values !== null && Symbol.iterator in values;
    return isList ? [...(values as Iterable<unknown>)] : [values];
  };
  const entries = Object.entries(given).filter(([, values]) => values !== undefined);
  return Object.fromEntries(entries.map(([name, values]) => [name, listOf(name, values)]));
}
