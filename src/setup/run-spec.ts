import type { CommissionParams } from '../broker/commission.js';
import type { Interval } from '../time/timeframe.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import { Cerebro } from '../cerebro/cerebro.js';
import type { CerebroParams } from '../engine/plan.js';
import type { SizerClass } from '../components/sizer.js';
import type { StrategyClass } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { type ClassSource, loadClass } from './class-source.js';
import { type ParamTexts, readParams } from './param-text.js';

/** An analyzer or sizer with its params as they were typed. */
export interface PlugInSpec<Source = ClassSource> {
  readonly source: Source;
  readonly params: ParamTexts;
}

export interface BrokerSpec {
  readonly cash?: number;
  readonly commission: Partial<CommissionParams>;
  readonly slip_perc?: number;
  readonly slip_fixed?: number;
  readonly cheat_on_close?: boolean;
  readonly cheat_on_open?: boolean;
  readonly fundmode?: boolean;
}

export interface ReshapeSpec extends Interval {
  readonly mode: 'resample' | 'replay';
  /** Whether the source feeds run too, before the reshaped ones. */
  readonly withSource: boolean;
}

/** A run without its bars and its strategy's params. It is plain data, so it can go to other threads and machines. */
export interface RunSpec {
  readonly strategy: ClassSource;
  readonly analyzers: readonly PlugInSpec[];
  readonly sizer?: PlugInSpec;
  readonly broker: BrokerSpec;
  readonly reshape?: ReshapeSpec;
}

/** A `RunSpec` with its classes loaded. */
export interface RunSetup extends Pick<RunSpec, 'broker' | 'reshape'> {
  readonly strategy: StrategyClass;
  readonly analyzers: readonly PlugInSpec<AnalyzerClass>[];
  readonly sizer?: PlugInSpec<SizerClass>;
}

/** What runs when no analyzer is asked for. */
export const DEFAULT_ANALYZERS: readonly PlugInSpec[] = [
  { source: 'SharpeRatio', params: { _name: 'sharpe', timeframe: 'Days', annualize: 'true' } },
  { source: 'DrawDown', params: { _name: 'drawdown' } },
  { source: 'Returns', params: { _name: 'returns' } },
  { source: 'TradeAnalyzer', params: { _name: 'trades' } },
  { source: 'SQN', params: { _name: 'sqn' } },
];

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
  return { ...spec, strategy, analyzers, sizer };
}

/** A Cerebro with all but its strategy. */
export function assemble(
  setup: RunSetup,
  feeds: readonly DataFeed[],
  options?: Partial<CerebroParams>,
): Cerebro {
  const cerebro = new Cerebro({ quiet: true, cheat_on_open: setup.broker.cheat_on_open, ...options });
  addFeeds(cerebro, feeds, setup.reshape);
  setUpBroker(cerebro, setup.broker);
  if (setup.sizer)
    cerebro.addsizer(setup.sizer.source, readParams(setup.sizer.source, setup.sizer.params) as never);
  for (const { source, params } of setup.analyzers) {
    const { _name, ...texts } = params;
    cerebro.addanalyzer(source, { ...readParams(source, texts, cerebro.datas), _name });
  }
  return cerebro;
}

function addFeeds(cerebro: Cerebro, feeds: readonly DataFeed[], reshape: ReshapeSpec | undefined): void {
  if (!reshape || reshape.withSource) for (const feed of feeds) cerebro.adddata(feed);
  if (!reshape) return;
  const { mode, timeframe, compression, withSource } = reshape;
  for (const feed of feeds) {
    const name = withSource ? `${feed.name}_${timeframe.toLowerCase()}` : undefined;
    cerebro[`${mode}data`](feed, { timeframe, compression, name });
  }
}

function setUpBroker({ broker }: Cerebro, spec: BrokerSpec): void {
  if (spec.cash !== undefined) broker.setcash(spec.cash);
  broker.setcommission(spec.commission);
  if (spec.slip_perc !== undefined) broker.set_slippage_perc(spec.slip_perc);
  if (spec.slip_fixed !== undefined) broker.set_slippage_fixed(spec.slip_fixed);
  if (spec.cheat_on_close) broker.set_coc(true);
  if (spec.fundmode) broker.set_fundmode(true);
}
