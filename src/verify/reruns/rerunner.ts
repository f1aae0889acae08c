import type { AnalyzerClass } from '../../components/analyzer.js';
import type { Strategy } from '../../components/strategy.js';
import type { LoadedFeed } from '../../feeds/bars.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import type { Params } from '../../optimize/job.js';
import { fromPortable } from '../../optimize/portable.js';
import { describeError } from '../../optimize/trials.js';
import { assemble, type RunSetup } from '../../setup/run-spec.js';
import { RESAMPLES } from '../../statistics/bootstrap.js';
import { seededRandom } from '../../statistics/random.js';
import { stepReturns, stepSharpe } from '../returns.js';
import { mirrorFrom, mirrorFromOpen } from './mirror.js';
import { type LoggedOrder, marketFillsOf, OrderLog } from './order-log.js';
import { drawOrder, reorder, swappingGroups } from './shuffle.js';
import { silently } from './silence.js';

/** A step of the real run. */
export interface Cut {
  readonly step: number;
  /** For each source, the first bar that this step brought, and the first that is still to come. */
  readonly own: readonly number[];
  readonly later: readonly number[];
}

/** The reruns that any thread can do. What they take and give is plain data. */
export interface Reruns {
  /** The orders up to the cut, with all later bars mirrored. */
  mirrored(cut: Cut): Promise<LoggedOrder[]>;
  /** The market fills up to the cut and the feeds' opens there, with its own bar mirrored too. */
  mirroredAtOpen(cut: Cut): Promise<{ fills: LoggedOrder[]; opens: number[] }>;
  /** The Sharpe ratio per step, on one of a seed's shuffles. */
  shuffled(which: { seed: number; index: number }): Promise<number>;
}

export interface Task<Kind extends keyof Reruns = keyof Reruns> {
  readonly kind: Kind;
  readonly input: Parameters<Reruns[Kind]>[0];
}

/** What a rerun gave, or what the strategy threw. */
export type Outcome<Kind extends keyof Reruns = keyof Reruns> =
  { readonly value: Awaited<ReturnType<Reruns[Kind]>> } | { readonly error: string };

/** A finished run, and its orders as they were made. */
export interface LoggedRun {
  readonly strategy: Strategy;
  readonly orders: LoggedOrder[];
}

/** `index` is the source's place among `sources`. */
type Change = (source: LoadedFeed, index: number) => LoadedFeed;

/** Runs one backtest on this thread, on its own bars or on changed ones. */
export class Rerunner implements Reruns {
  /** The bars behind the feeds, before filters and resampling. */
  readonly sources: readonly LoadedFeed[];
  private groups: Int32Array[] | undefined;

  constructor(
    private readonly setup: RunSetup,
    private readonly feeds: readonly DataFeed[],
    private readonly params: Params,
  ) {
    this.sources = feeds.flatMap((feed) => feed.sources());
  }

  /** The run as `bt run` does it, with any more analyzers. */
  plain(
    change: Change = (source) => source,
    add?: (cerebro: ReturnType<typeof assemble>) => void,
  ): Promise<Strategy> {
    const { setup } = this;
    const cerebro = assemble(
      setup,
      this.feeds.map((feed) => feed.rebuilt((source) => change(source, this.sources.indexOf(source)))),
      { quiet: true },
    );
    cerebro.addstrategy(setup.strategy, fromPortable(setup.strategy, this.params, cerebro.datas) as never);
    add?.(cerebro);
    return silently(async () => (cerebro.needsAsync ? await cerebro.run_async() : cerebro.run())[0]);
  }

  async logged({
    change,
    until = Infinity,
    watcher,
  }: { change?: Change; until?: number; watcher?: AnalyzerClass } = {}): Promise<LoggedRun> {
    const strategy = await this.plain(change, (cerebro) => {
      cerebro.addanalyzer(OrderLog, { until, done: () => cerebro.runstop() });
      if (watcher) cerebro.addanalyzer(watcher);
    });
    return { strategy, orders: analyzerOf(strategy, OrderLog).orders };
  }

  async perform({ kind, input }: Task): Promise<Outcome> {
    try {
      return { value: await this[kind](input as never) };
    } catch (error) {
      return { error: describeError(error) };
    }
  }

  async mirrored({ step, later }: Cut): Promise<LoggedOrder[]> {
    const change: Change = (source, index) => mirrorFrom(source, later[index]);
    return (await this.logged({ change, until: step })).orders;
  }

  async mirroredAtOpen({ step, own }: Cut): Promise<{ fills: LoggedOrder[]; opens: number[] }> {
    const { strategy } = await this.logged({
      change: (source, index) => mirrorFromOpen(source, own[index]),
      until: step,
    });
    return { fills: marketFillsOf(strategy), opens: opensAt(strategy, step) };
  }

  async shuffled({ seed, index }: { seed: number; index: number }): Promise<number> {
    this.groups ??= swappingGroups(this.sources[0]);
    // The streams before these are the bootstrap's.
    const order = drawOrder(this.groups, seededRandom(seed, RESAMPLES + index));
    return stepSharpe(stepReturns(await this.plain((source) => reorder(source, order))));
  }
}

export function analyzerOf<Class extends AnalyzerClass>(
  strategy: Strategy,
  Class: Class,
): InstanceType<Class> {
  return [...strategy.analyzers].find((each) => each instanceof Class) as InstanceType<Class>;
}

export function opensAt({ datas, journal }: Strategy, step: number): number[] {
  return datas.map((data) => journal.prices(data, 'open')[step]);
}
