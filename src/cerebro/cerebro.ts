import { plot } from '#report/plot';
import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import { messagesOf, type Notice } from '../base/notices.js';
import { RULE_SETS } from '../base/rules.js';
import { Broker } from '../broker/broker.js';
import { type FundHistoryRow, historyRows, type OrderHistoryRow } from '../broker/rules/history.js';
import { copyData } from '../checks/copy.js';
import { type AllParams, type Given, type ParamsClass, resolveParams } from '../checks/params.js';
import { yieldTo } from '../checks/subclasses.js';
import { mustBe, requireBoolean, requireKeys, requireOneOf, requireWhole } from '../checks/values.js';
import { Analyzer, type AnalyzerClass } from '../components/analyzer.js';
import { Observer, type ObserverClass } from '../components/observer.js';
import { SIGNAL_KINDS, type SignalKind } from '../components/signals.js';
import { Sizer, type SizerClass } from '../components/sizer.js';
import { Strategy, type StrategyClass } from '../components/strategy.js';
import { checkTimerOptions, type Timer } from '../components/timer.js';
import { Writer, type WriterClass } from '../components/writer.js';
import { drive, driveAsync, type Progress } from '../engine/drivers.js';
import { AWAITED_HOOKS } from '../engine/hooks.js';
import {
  type CerebroParams,
  type CerebroTimerOptions,
  emptyPlan,
  type Handover,
  type Recipe,
} from '../engine/plan.js';
import type { Run } from '../engine/run.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { LineStore } from '../lines/line-store.js';
import type { RolloverOptions } from '../feeds/joined.js';
import type { LinePlotOptions } from '../feeds/plot-info.js';
import type { ResampleOptions } from '../feeds/resample-options.js';
import { ReplayedFeed, ResampledFeed } from '../feeds/reshaped.js';
import { Indicator } from '../indicators/indicator.js';
import type { Line } from '../lines/line.js';
import { requireCalendar, type TradingCalendar } from '../time/trading-calendar.js';
import type { Choices, Naming, OrAny, Results, WithStrategy } from './chain-types.js';
import { addFeed, joinFeeds, requireFeed } from './feed-list.js';
import { IGNORED_PLOT_OPTIONS, type PlotOptions, withoutPlotOptions } from './plot-options.js';
import { namedRecipeOf, recipeOf, recipesOf } from './recipes.js';
import { type OptReturn } from './results.js';
import { Runs } from './runs.js';

declare module '../components/host.js' {
  interface Owners {
    cerebro: Cerebro;
  }
}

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
    quicknotify: false,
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
  broker = new Broker();
  /** @internal */
  progress: Progress | undefined;
  /** @internal For walk-forward: the times at which the first strategy's params change. */
  handovers: readonly Handover[] = [];
  /** @internal The lines that it shares with the other runs of a sweep. */
  lineStore: LineStore | undefined;

  readonly #plan = emptyPlan();
  readonly #runs = new Runs(this.#plan);

  static {
    yieldTo(this.prototype, ['notices']);
  }

  constructor(options?: Partial<CerebroParams>) {
    this.p = optionsOf(Cerebro, options);
  }

  /** The feeds, in the order in which they were added. */
  get datas(): readonly DataFeed[] {
    return this.#plan.feeds;
  }

  /** What the last run had to say, warnings first. */
  get notices(): Notice[] {
    return this.#runs.notices;
  }

  /** The messages of all `notices`. */
  get warnings(): string[] {
    return messagesOf(this.#runs.notices);
  }

  /** The same as `broker`. */
  getbroker(): Broker {
    return this.broker;
  }

  /** Puts a broker, made with `new brokers.BackBroker()`, in place of the present one. */
  setbroker(broker: Broker): this {
    if (!(broker instanceof Broker))
      throw mustBe('The argument of setbroker()', 'made with new brokers.BackBroker()', broker);
    this.broker = broker;
    return this;
  }

  /** @internal The analyzers with their checked params. Runs copy those, so other Cerebros may share them. */
  get analyzerRecipes(): Recipe<AnalyzerClass>[] {
    return this.#plan.analyzers;
  }

  /** @internal Whether a strategy has a hook that only `run_async` waits for. */
  get needsAsync(): boolean {
    const isAsync = ({ Class }: Recipe<StrategyClass>): boolean =>
      AWAITED_HOOKS.some(
        (hook) => Reflect.get(Class.prototype[hook], Symbol.toStringTag) === 'AsyncFunction',
      );
    return this.#plan.strategies.some(([recipe]) => isAsync(recipe));
  }

  /** Gives a calendar to every feed that has none of its own. */
  addcalendar(calendar: TradingCalendar): this {
    this.#plan.calendar = requireCalendar('The argument of addcalendar()', calendar);
    return this;
  }

  /** Adds a timer for Cerebro's own `notify_timer`, and with `strats` for every strategy's. */
  add_timer(options: CerebroTimerOptions): this {
    checkTimerOptions(options, ['strats']);
    this.#plan.timers.push(options);
    return this;
  }

  /** Gets each of Cerebro's timers that fires. Override it in a subclass. */
  notify_timer(_timer: Timer, _when: DateTime): void {}

  /** Replays past fills, oldest first, as orders of the first strategy. With `notify: false`, its `notify_order` skips them. */
  add_order_history(rows: Iterable<OrderHistoryRow>, options: { notify?: boolean } = {}): this {
    requireKeys('option of add_order_history()', options, ['notify']);
    const notify = requireBoolean('notify', options.notify ?? true);
    this.#plan.history.orders.push({
      rows: historyRows('add_order_history()', '[time, size, price, feed]', rows),
      notify,
    });
    return this;
  }

  /** Has analyzers measure a real fund, from its share values and net asset values, oldest first. */
  set_fund_history(rows: Iterable<FundHistoryRow>): this {
    const list = historyRows('set_fund_history()', '[time, share value, net asset value]', rows);
    if (list.length === 0)
      throw new BacktestError('set_fund_history() was given no rows. Give it at least one.');
    this.#plan.history.fund = list;
    return this;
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
    return this.#addMade(
      ...joinFeeds('rolloverdata()', args, ['name', 'checkdate', 'checkcondition', 'roll']),
    );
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
    this.#runs.sweep = true;
    return this as never;
  }

  /** Has a function called with the results of each combination of `optstrategy`, as it ends. */
  optcallback(callback: (results: OptReturn<OrAny<Chosen>, Known>[]) => void): this {
    if (typeof callback !== 'function') throw mustBe('The argument of optcallback()', 'a function', callback);
    this.#runs.callbacks.push(callback as never);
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
    params?: Partial<AllParams<Class>> & { _name?: string } & LinePlotOptions,
  ): this {
    const own = withoutPlotOptions(observer, params);
    this.#plan.observers.push(namedRecipeOf<ObserverClass>('addobserver()', Observer, observer, own));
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
      isClass ? Reflect.construct(source, [data, copyData(params ?? {})]) : source(data);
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
  run(options?: Partial<CerebroParams>): Results<Chosen, Known, Sweep> {
    const runs = this.#requests(options, false);
    for (let next = runs.next(); ;) {
      if (next.done) return next.value as never;
      try {
        next = runs.next(drive(next.value, this.progress));
      } catch (error) {
        runs.throw(error);
      }
    }
  }

  /**
   * The same, but it waits for a strategy's async `start`, `next` or `stop`, so that those can ask a model or a database.
   * An aborted `signal` ends the run, which then rejects with the signal's reason.
   */
  async run_async(
    options: Partial<CerebroParams> & { signal?: AbortSignal } = {},
  ): Promise<Results<Chosen, Known, Sweep>> {
    const { signal, ...params } = options;
    if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
      throw mustBe('signal', 'an AbortSignal, such as controller.signal', signal);
    const runs = this.#requests(params, true);
    for (let next = runs.next(); ;) {
      if (next.done) return next.value as never;
      try {
        next = runs.next(await driveAsync(next.value, this.progress, signal));
      } catch (error) {
        runs.throw(error);
      }
    }
  }

  /** Ends the run in progress once its current step is complete. Everything then stops as usual. */
  runstop(): void {
    this.#runs.stop();
  }

  /** Writes the last run's report as one HTML page that works offline, and gives its path. */
  plot(options: PlotOptions = {}): string {
    requireKeys('option of plot()', options, ['file', ...IGNORED_PLOT_OPTIONS]);
    const { finished } = this.#runs;
    if (!finished) throw new BacktestError('There is no run to plot. Call run() first.');
    return plot(finished.strategies, { file: options.file });
  }

  #addMade(feed: DataFeed, name?: string): DataFeed {
    addFeed(this.#plan.feeds, feed, name);
    return feed;
  }

  #requests(given: Partial<CerebroParams> | undefined, awaits: boolean): Generator<Run, unknown, Strategy[]> {
    return this.#runs.each(this as never, optionsOf({ name: 'run()', params: this.p }, given), awaits);
  }
}

function optionsOf(defaults: ParamsClass, given: Partial<CerebroParams> | undefined): CerebroParams {
  const options = resolveParams<CerebroParams>(defaults, given);
  requireOneOf('set of rules', options.rules, RULE_SETS);
  return options;
}
