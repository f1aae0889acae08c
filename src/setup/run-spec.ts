import type { RuleSet } from '../base/rules.js';
import { Cerebro } from '../cerebro/cerebro.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import type { SizerClass } from '../components/sizer.js';
import type { StrategyClass } from '../components/strategy.js';
import type { CerebroParams } from '../engine/plan.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Filter } from '../feeds/filter.js';
import * as builtInFilters from '../feeds/filters/index.js';
import { ReplayedFeed, ResampledFeed } from '../feeds/reshaped.js';
import type { Interval } from '../time/timeframe.js';
import { type BrokerSpec, setUpBroker } from './broker-spec.js';
import { type ClassSource, findName, loadClass } from './class-source.js';
import { type ParamTexts, readParams } from './param-text.js';

export type { BrokerSpec } from './broker-spec.js';
export { DEFAULT_ANALYZERS } from './default-analyzers.js';

/** An analyzer, sizer or filter with its params as they were typed. */
export interface PlugInSpec<Source = ClassSource> {
  readonly source: Source;
  readonly params: ParamTexts;
}

export interface ReshapeSpec extends Interval {
  readonly mode: 'resample' | 'replay';
  /** Whether the source feeds run too, before the reshaped ones. */
  readonly withSource: boolean;
  readonly detail?: boolean;
  readonly anchor?: 'midnight' | 'session';
}

/** A run without its bars and its strategy's params. It is plain data, so it can go to other threads and machines. */
export interface RunSpec {
  readonly strategy: ClassSource;
  readonly analyzers: readonly PlugInSpec[];
  readonly sizer?: PlugInSpec;
  readonly broker: BrokerSpec;
  readonly reshape?: ReshapeSpec;
  readonly filters?: readonly PlugInSpec[];
  readonly rules?: RuleSet;
  readonly startdate?: string;
}

/** A `RunSpec` with its classes loaded. */
export interface RunSetup extends Pick<RunSpec, 'broker' | 'reshape' | 'rules' | 'startdate'> {
  readonly strategy: StrategyClass;
  readonly analyzers: readonly PlugInSpec<AnalyzerClass>[];
  readonly sizer?: PlugInSpec<SizerClass>;
  readonly filters?: readonly PlugInSpec<new () => Filter>[];
}

export async function loadSetup(spec: RunSpec): Promise<RunSetup> {
  const strategy = await loadClass('strategy', spec.strategy);
  const analyzers = await Promise.all(
    spec.analyzers.map(async ({ source, params }) => ({
      source: await loadClass('analyzer', source),
      params,
    })),
  );
  const sizer = spec.sizer && {
    source: await loadClass('sizer', spec.sizer.source),
    params: spec.sizer.params,
  };
  const filters =
    spec.filters && spec.filters.map(({ source, params }) => ({ source: filterNamed(source), params }));
  return { ...spec, strategy, analyzers, sizer, filters };
}

function filterNamed(name: ClassSource): new () => Filter {
  return builtInFilters[
    findName('filter', String(name), Object.keys(builtInFilters)) as keyof typeof builtInFilters
  ];
}

/** The feeds of a run: its sources, filtered and reshaped. The sources themselves stay as they are. */
export function arrange(
  { filters = [], reshape }: Pick<RunSetup, 'filters' | 'reshape'>,
  sources: readonly DataFeed[],
): DataFeed[] {
  const feeds = sources.map((source) => {
    const feed = filters.length > 0 ? source.rebuilt((bars) => bars) : source;
    for (const { source: Class, params } of filters)
      feed.addfilter(Class, readParams(Class, params) as never);
    return feed;
  });
  if (!reshape) return feeds;
  const { mode, withSource, ...options } = reshape;
  const reshaped = feeds.map((feed) => {
    const made = new (mode === 'replay' ? ReplayedFeed : ResampledFeed)(feed, options);
    if (withSource) made.name = `${feed.name}_${options.timeframe.toLowerCase()}`;
    return made;
  });
  return withSource ? [...feeds, ...reshaped] : reshaped;
}

/** A Cerebro with all but its strategy. `arranged` says that the feeds come from `arrange`. */
export function assemble(
  setup: RunSetup,
  feeds: readonly DataFeed[],
  options: Partial<CerebroParams> = {},
  arranged = false,
): Cerebro {
  const { rules, broker } = setup;
  const startdate = options.startdate ?? setup.startdate;
  const cerebro = new Cerebro({
    quiet: true,
    rules,
    cheat_on_open: broker.cheat_on_open,
    ...options,
    startdate,
  });
  for (const feed of arranged ? feeds : arrange(setup, feeds)) cerebro.adddata(feed);
  setUpBroker(cerebro.broker, broker);
  if (setup.sizer)
    cerebro.addsizer(setup.sizer.source, readParams(setup.sizer.source, setup.sizer.params) as never);
  for (const { source, params } of setup.analyzers) {
    const { _name, ...texts } = params;
    cerebro.addanalyzer(source, { _name, ...readParams(source, texts, cerebro.datas) });
  }
  return cerebro;
}
