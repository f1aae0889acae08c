import type { Desk } from '../broker/desk.js';
import type { Clock } from '../lines/clock.js';
import { BacktestError } from '../base/errors.js';
import { LineGraph } from '../lines/line-graph.js';
import { lineMaker } from '../lines/line.js';
import { unguardParams } from '../checks/params.js';
import { refuseSlips } from '../checks/subclasses.js';
import { plural } from '../base/text.js';
import { Notices } from '../base/notices.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { IndicatorRegistry, indicatorScope } from '../indicators/registry.js';
import type { Cerebro } from '../cerebro/cerebro.js';
import type { CerebroParams, Plan, Recipe } from './plan.js';
import { explainRun } from './run-warnings.js';
import { Runner } from './runner.js';
import type { Strategy, StrategyClass } from '../components/strategy.js';
import { Timeline } from './timeline.js';
import { Writer, writerScope } from '../components/writer.js';

/** Told now and then how many of a run's steps are done. */
export type Progress = (done: number, total: number) => void;

const STEPS_PER_REPORT = 1 << 14;

/** One pass over the feeds. */
export class Run {
  readonly feeds: readonly DataFeed[];
  readonly timeline: Timeline;
  readonly notices = new Notices();
  readonly desk: Desk;
  readonly values: Float64Array;
  readonly cashes: Float64Array;
  /** The steps whose value and cash are filled in. */
  recorded = 0;
  stopped = false;
  /** Whether any strategy has work before the broker's. */
  cheats: boolean;
  private readonly graph: LineGraph;
  private readonly registry: IndicatorRegistry;
  private runners: Runner[] = [];
  private writers: Writer[] = [];

  constructor(
    readonly cerebro: Cerebro,
    private readonly plan: Plan,
    readonly options: CerebroParams,
    private readonly combination: number | null,
  ) {
    this.feeds = Object.freeze([...plan.feeds]);
    this.timeline = new Timeline(this.feeds, options.startdate);
    for (const warning of new Set(this.feeds.flatMap((feed) => feed.warnings)))
      this.notices.warn('data', warning);
    const clocks = this.timeline.playbacks.map((playback) => playback.clock);
    this.graph = new LineGraph(clocks, !options.runonce || !options.preload);
    this.registry = new IndicatorRegistry(this.graph, this.feeds);
    this.values = new Float64Array(this.timeline.time.length);
    this.cashes = new Float64Array(this.timeline.time.length);
    this.cheats = options.cheat_on_open;
    this.desk = cerebro.broker.open(this.feeds, this.notices, options.cheat_on_open && options.broker_coo);
  }

  feedAt(position: number): DataFeed {
    if (position < this.feeds.length) return this.feeds[position];
    throw new BacktestError(
      `The strategy uses feed ${position + 1}, but the run has ${plural(this.feeds.length, 'feed')}. Add another.`,
    );
  }

  /** Completes the lines made since the last call, and gives their minimum periods. */
  finishLines(): Map<Clock, number> {
    this.registry.finish();
    return this.graph.takeNeeds();
  }

  execute(strategies: readonly Recipe<StrategyClass>[], progress?: Progress): Strategy[] {
    try {
      lineMaker.with(this.graph, () => indicatorScope.with(this.registry, () => this.setUp(strategies)));
      // This run may be part of another's set-up, whose scopes must not show through.
      lineMaker.with(undefined, () => indicatorScope.with(undefined, () => this.playToEnd(progress)));
    } catch (error) {
      for (const writer of this.writers) writer.abort();
      throw error;
    } finally {
      for (const { strategy } of this.runners) unguardParams(strategy.p);
      this.cerebro.broker.shut();
    }
    return this.runners.map((runner) => runner.strategy);
  }

  private setUp(recipes: readonly Recipe<StrategyClass>[]): void {
    const { plan, combination } = this;
    this.runners = recipes.map(
      (recipe, i) => new Runner(this, plan, recipe, plan.sizers.get(i) ?? plan.sizers.get('all')),
    );
    for (const runner of this.runners) runner.start();
    const strategies = this.runners.map((runner) => runner.strategy);
    for (const { Class, params } of plan.writers) {
      const writer = writerScope.with({ params: { ...params }, strategies, combination }, () => new Class());
      refuseSlips(writer, Writer, ['start', 'next', 'stop', 'abort']);
      this.writers.push(writer);
      writer.start();
    }
  }

  private playToEnd(progress: Progress | undefined): void {
    this.play(progress);
    for (const runner of this.runners)
      for (const warning of explainRun(runner)) this.notices.warn('run', warning);
    for (const runner of this.runners) runner.stop();
    for (const writer of this.writers) writer.stop();
  }

  private play(progress: Progress | undefined): void {
    const { timeline } = this;
    for (let step = 0; step < timeline.leadIn.length; step++) {
      timeline.advanceFeeds(timeline.leadIn, step);
      this.graph.update();
    }
    const total = timeline.arrivals.length;
    for (let done = 0; done < total && !this.stopped; done += STEPS_PER_REPORT) {
      progress?.(done, total);
      this.playSteps(done, Math.min(total, done + STEPS_PER_REPORT));
    }
  }

  private playSteps(from: number, to: number): void {
    const { timeline, desk, graph, runners, writers, values, cashes } = this;
    const { arrivals, clock } = timeline;
    for (let step = from; step < to && !this.stopped; step++) {
      clock.bar.index = step;
      timeline.advanceFeeds(arrivals, step);
      desk.openStep(step);
      if (this.cheats) for (const runner of runners) runner.beforeBroker();
      graph.update();
      desk.step(step);
      values[step] = desk.value;
      cashes[step] = desk.ledger.cash;
      this.recorded = step + 1;
      for (let i = 0; i < runners.length; i++) runners[i].collectEvents();
      for (let i = 0; i < runners.length; i++) runners[i].fireTimers(false);
      for (let i = 0; i < runners.length; i++) runners[i].step(step);
      for (let i = 0; i < writers.length; i++) writers[i].next();
    }
  }
}
