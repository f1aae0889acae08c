import { Broker } from '../broker/broker.js';
import { mustBe, requireBoolean, requireKeys, requireOneOf, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import type { Line } from '../lines/line.js';
import { type AllParams, type Given, resolveParams } from '../checks/params.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { RolloverOptions } from '../feeds/joined.js';
import { ReplayedFeed, ResampledFeed, type ResampleOptions } from '../feeds/reshaped.js';
import { Indicator } from '../indicators/indicator.js';
import { Analyzer, type AnalyzerClass } from '../components/analyzer.js';
import { combinations } from '../base/combinations.js';
import { plot } from '#report/plot';
import { messagesOf, type Notice } from '../base/notices.js';
import { STANDARD_OBSERVERS } from '../observers/standard.js';
import { addFeed, joinFeeds, requireFeed } from './feed-list.js';
import { Observer, type ObserverClass } from '../components/observer.js';
import { type CerebroParams, emptyPlan, type Recipe } from '../engine/plan.js';
import { namedRecipeOf, recipeOf, recipesOf } from './recipes.js';
import { type Finished, type OptReturn, toOptReturn } from './results.js';
import { type Progress, Run } from '../engine/run.js';
import { SIGNAL_KINDS, type SignalKind } from '../engine/signals.js';
import { Sizer, type SizerClass } from '../components/sizer.js';
import { Strategy, type StrategyClass } from '../components/strategy.js';
import { Writer, type WriterClass } from '../components/writer.js';

/** The options of `cerebro.plot`. */
export interface PlotOptions {
  /** The HTML file to write. Default: `report.html`. */
  file?: string;
}

/** For each param, one value or the values to try. */
export type Choices<Params> = Given<{ [Key in keyof Params]: Params[Key] | Iterable<Params[Key]> }>;

/** What an analyzer adds to the names that the compiler knows. Without a literal `_name`, any name is allowed. */
type Naming<Name extends string, Made> = string extends Name ? Record<string, Analyzer> : Record<Name, Made>;

/** The strategy types so far, once `Made` is added. */
type WithStrategy<Chosen, Made> = [Chosen] extends [never] ? Made : Chosen | Made;

type OrAny<Chosen> = [Chosen] extends [never] ? Strategy : Chosen & Strategy;

/**
 * Runs strategies over feeds. The `add…` methods return the Cerebro; chained, they also tell the compiler
 * which strategy and analyzers `run` gives back.
 */
export class Cerebro<Chosen extends Strategy = never, Known = unknown, Sweep extends boolean = false> {
  static params: CerebroParams = {
    rules: 'market',
    quiet: false,
    cheat_on_open: false,
    broker_coo: true,
    tradehistory: false,
    stdstats: false,
    startdate: null,
    runonce: true,
    preload: true,
    optreturn: true,
    maxcpus: null,
  };

  /** The options. */
  readonly p: Readonly<CerebroParams>;
  /** The broker, which all strategies share. */
  readonly broker = new Broker();
  /** @internal */
  progress: Progress | undefined;

  readonly #plan = emptyPlan();
  readonly #callbacks: ((results: OptReturn[]) => void)[] = [];
  #sweep = false;
  #run: Run | undefined;
  #finished: Strategy[] | undefined;

  constructor(options?: Partial<CerebroParams>) {
    this.p = resolveParams(Cerebro, options);
  }

  /** The feeds, in the order in which they were added. */
  get datas(): readonly DataFeed[] {
    return this.#plan.feeds;
  }

  /** What the last run had to say, warnings first. */
  get notices(): Notice[] {
    return this.#finished?.[0].notices ?? [];
  }

  /** The messages of all `notices`. */
  get warnings(): string[] {
    return messagesOf(this.notices);
  }

  /** The same as `broker`. */
  getbroker(): Broker {
    return this.broker;
  }

  /** Adds a feed. */
  adddata(data: DataFeed, options: { name?: string } = {}): this {
    requireKeys('option of adddata()', options, ['name']);
    addFeed(this.#plan.feeds, requireFeed('adddata()', data), options.name);
    return this;
  }

  /** Adds and returns a feed of longer bars made from `data`. Each appears once it is complete. */
  resampledata(data: DataFeed, options: ResampleOptions = {}): DataFeed {
    return this.#addMade(new ResampledFeed(requireFeed('resampledata()', data), options), options.name);
  }

  /** Adds and returns a feed of longer bars that grow with each bar of `data`. */
  replaydata(data: DataFeed, options: ResampleOptions = {}): DataFeed {
    return this.#addMade(new ReplayedFeed(requireFeed('replaydata()', data), options), options.name);
  }

  /** Adds and returns a feed that plays several in turn, skipping bars that overlap. */
  chaindata(...args: DataFeed[] | [...DataFeed[], { name?: string }]): DataFeed {
    return this.#addMade(...joinFeeds('chaindata()', args, ['name']));
  }

  /** Adds and returns a feed that follows futures contracts, rolling from each to the next. */
  rolloverdata(...args: DataFeed[] | [...DataFeed[], RolloverOptions]): DataFeed {
    return this.#addMade(...joinFeeds('rolloverdata()', args, ['name', 'checkdate', 'checkcondition']));
  }

  /** Adds a strategy. Several share the broker's cash and positions. */
  addstrategy<Class extends StrategyClass>(
    strategy: Class,
    params?: Given<AllParams<Class>>,
  ): Cerebro<WithStrategy<Chosen, InstanceType<Class>>, Known, Sweep> {
    this.#plan.strategies.push([recipeOf<StrategyClass>('addstrategy()', Strategy, strategy, params)]);
    return this as never;
  }

  /** Adds a strategy to run once for each combination of param values. `run` then gives one list per combination. */
  optstrategy<Class extends StrategyClass>(
    strategy: Class,
    params?: Choices<AllParams<Class>>,
  ): Cerebro<WithStrategy<Chosen, InstanceType<Class>>, Known, true> {
    this.#plan.strategies.push(recipesOf<StrategyClass>('optstrategy()', Strategy, strategy, params));
    this.#sweep = true;
    return this as never;
  }

  /** Has a function called with the results of each combination of `optstrategy`, as it ends. */
  optcallback(callback: (results: OptReturn<OrAny<Chosen>, Known>[]) => void): this {
    if (typeof callback !== 'function') throw mustBe('The argument of optcallback()', 'a function', callback);
    this.#callbacks.push(callback as never);
    return this;
  }

  /** Adds an analyzer to each strategy, under `_name` or else its class name in lower case. */
  addanalyzer<Class extends AnalyzerClass, const Name extends string = string>(
    analyzer: Class,
    params?: Partial<AllParams<Class>> & { _name?: Name },
  ): Cerebro<Chosen, Known & Naming<Name, InstanceType<Class>>, Sweep> {
    this.#plan.analyzers.push(namedRecipeOf<AnalyzerClass>('addanalyzer()', Analyzer, analyzer, params));
    return this as never;
  }

  /** Adds an observer to each strategy's `stats`, under `_name` or else its class name in lower case. */
  addobserver<Class extends ObserverClass>(
    observer: Class,
    params?: Partial<AllParams<Class>> & { _name?: string },
  ): this {
    this.#plan.observers.push(namedRecipeOf<ObserverClass>('addobserver()', Observer, observer, params));
    return this;
  }

  /** Sets the sizer of every strategy. Without one, an order with no size is for 1 unit. */
  addsizer<Class extends SizerClass>(sizer: Class, params?: Given<AllParams<Class>>): this {
    this.#plan.sizers.set('all', recipeOf<SizerClass>('addsizer()', Sizer, sizer, params));
    return this;
  }

  /** Sets the sizer of one strategy, counted from 0 in the order in which they were added. */
  addsizer_byidx<Class extends SizerClass>(
    index: number,
    sizer: Class,
    params?: Given<AllParams<Class>>,
  ): this {
    if (requireWhole("The strategy's index", index, 0) >= this.#plan.strategies.length) {
      throw new BacktestError(`There is no strategy ${index} yet. Add it first; the first is 0.`);
    }
    this.#plan.sizers.set(index, recipeOf<SizerClass>('addsizer_byidx()', Sizer, sizer, params));
    return this;
  }

  /** Adds a writer. */
  addwriter<Class extends WriterClass>(writer: Class, params?: Given<AllParams<Class>>): this {
    this.#plan.writers.push(recipeOf<WriterClass>('addwriter()', Writer, writer, params));
    return this;
  }

  /** Trades the first feed on the sign of an indicator, or of the line that a function makes from that feed. */
  add_signal(kind: SignalKind, source: (data: DataFeed) => Line): this;
  add_signal<Class extends new (data: DataFeed) => Indicator>(
    kind: SignalKind,
    source: Class,
    params?: Given<AllParams<Class>>,
  ): this;
  add_signal(kind: SignalKind, source: unknown, params?: object): this {
    requireOneOf('kind of signal', kind, SIGNAL_KINDS);
    if (typeof source !== 'function')
      throw mustBe('A signal', 'an indicator class, or a function from a feed to a line', source);
    const isClass = source.prototype instanceof Indicator;
    if (isClass) resolveParams(source, params);
    const make = (data: DataFeed): Line =>
      isClass ? Reflect.construct(source, [data, params ?? {}]) : source(data);
    this.#plan.signals.sources.push({ kind, make });
    return this;
  }

  /** Whether a signal adds to a position that it agrees with. Default: false. */
  signal_accumulate(on: boolean): this {
    this.#plan.signals.accumulate = requireBoolean('signal_accumulate', on);
    return this;
  }

  /** Whether signals act while their last entry order is still alive. Default: false. */
  signal_concurrent(on: boolean): this {
    this.#plan.signals.concurrent = requireBoolean('signal_concurrent', on);
    return this;
  }

  /** Runs the backtest and gives the strategies. `options` override the Cerebro's for this run. */
  run(
    options?: Partial<CerebroParams>,
  ): Sweep extends true ? OptReturn<OrAny<Chosen>, Known>[][] : Finished<OrAny<Chosen>, Known>[] {
    if (this.#run)
      throw new BacktestError('This Cerebro is running already. For a run within a run, make another.');
    const { feeds, strategies } = this.#plan;
    if (feeds.length === 0) throw new BacktestError('There is no data to run on. Add a feed with adddata().');
    const merged = resolveParams<CerebroParams>({ name: 'run()', params: this.p }, options);
    const choices = strategies.length > 0 ? strategies : [[{ Class: Strategy, params: {} }]];
    const results: OptReturn[][] = [];
    for (const recipes of combinations(choices)) {
      const finished = this.#runOnce(recipes, merged, this.#sweep ? results.length + 1 : null);
      if (!this.#sweep) return finished as never;
      const kept = merged.optreturn ? finished.map(toOptReturn) : finished;
      results.push(kept);
      for (const callback of this.#callbacks) callback(kept);
    }
    return results as never;
  }

  /** Ends the run in progress once its current step is complete. Everything then stops as usual. */
  runstop(): void {
    if (this.#run) this.#run.stopped = true;
  }

  /** Writes the last run's report as one HTML page that works offline, and gives its path. */
  plot(options: PlotOptions = {}): string {
    requireKeys('option of plot()', options, ['file']);
    if (!this.#finished) throw new BacktestError('There is no run to plot. Call run() first.');
    return plot(this.#finished, options);
  }

  #addMade(feed: DataFeed, name?: string): DataFeed {
    addFeed(this.#plan.feeds, feed, name);
    return feed;
  }

  #runOnce(recipes: Recipe<StrategyClass>[], options: CerebroParams, combination: number | null): Strategy[] {
    const standard = options.stdstats ? STANDARD_OBSERVERS : [];
    const observers = [
      ...standard.map((Class) => recipeOf('stdstats', Observer, Class)),
      ...this.#plan.observers,
    ];
    this.#finished = undefined;
    try {
      this.#run = new Run(this as never, { ...this.#plan, observers }, options, combination);
      return (this.#finished = this.#run.execute(recipes, this.progress));
    } finally {
      this.#run = undefined;
    }
  }
}
