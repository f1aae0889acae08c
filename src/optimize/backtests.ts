import { Benchmark } from '../analyzers/benchmark.js';
import { firstAtLeast } from '../base/search.js';
import type { Cerebro } from '../cerebro/cerebro.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import { Strategy } from '../components/strategy.js';
import type { Recipe } from '../engine/plan.js';
import { sliceBars } from '../feeds/bars.js';
import { type DataFeed, PreloadedFeed } from '../feeds/data-feed.js';
import { LineStore } from '../lines/line-store.js';
import { arrange, assemble, type RunSetup } from '../setup/run-spec.js';
import type { Leg, NamedFeed, Params, Span } from './job.js';
import { fromPortable } from './portable.js';

/** What runs up to the same time have in common, kept so that it is made once. */
interface Shared {
  readonly to: number;
  /** Filtered and resampled. */
  readonly feeds: readonly DataFeed[];
  readonly lines: LineStore;
  readonly analyzers: readonly Recipe<AnalyzerClass>[];
}

/** Backtests of one setup on one set of feeds. */
export class Backtests {
  private latest: Shared | undefined;

  constructor(
    private readonly setup: RunSetup,
    private readonly feeds: readonly NamedFeed[],
  ) {}

  /** Bars before `span` only warm indicators up, and those after it are not there at all. */
  run(params: Params, span?: Span & Partial<Leg>): Strategy | Promise<Strategy> {
    const { setup } = this;
    const broker = span?.cash === undefined ? setup.broker : { ...setup.broker, cash: span.cash };
    const cerebro = this.assemble({ ...setup, broker, analyzers: [] }, span);
    cerebro.analyzerRecipes.push(...this.sharedFor(span).analyzers);
    const restore = (portable: Params): Params => fromPortable(setup.strategy, portable, cerebro.datas);
    cerebro.addstrategy(setup.strategy, restore(params) as never);
    cerebro.handovers = (span?.handovers ?? []).map((each) => ({ ...each, params: restore(each.params) }));
    return cerebro.needsAsync ? cerebro.run_async().then(([strategy]) => strategy) : cerebro.run()[0];
  }

  /** A run over all bars that never trades. It shows the steps, the broker's settings and what holding gave. */
  idle(): Strategy {
    const analyzers = this.setup.analyzers.filter(
      ({ source }) => source === Benchmark || source.prototype instanceof Benchmark,
    );
    return this.assemble({ ...this.setup, analyzers, sizer: undefined })
      .addstrategy(Strategy)
      .run()[0];
  }

  private assemble(setup: RunSetup, span?: Span): Cerebro {
    const { feeds, lines } = this.sharedFor(span);
    const startdate = span ? new Date(span.from).toISOString() : null;
    const cerebro = assemble(setup, feeds, { startdate }, true);
    cerebro.lineStore = lines;
    return cerebro;
  }

  private sharedFor(span?: Span): Shared {
    const to = span?.to ?? Infinity;
    if (this.latest?.to !== to) {
      const sources = this.feeds.map((feed) => cutAfter(feed, to));
      const feeds = arrange(this.setup, sources);
      const analyzers = assemble(this.setup, feeds, {}, true).analyzerRecipes;
      this.latest = { to, feeds, lines: new LineStore(), analyzers };
    }
    return this.latest;
  }
}

function cutAfter({ name, loaded }: NamedFeed, to: number): DataFeed {
  const bars = sliceBars(loaded.bars, 0, firstAtLeast(loaded.bars.time, to + 1));
  return new PreloadedFeed(name, {
    ...loaded,
    bars,
    actions: loaded.actions.filter(({ time }) => time <= to),
    joins: loaded.joins?.filter(({ time }) => time <= to),
  });
}
