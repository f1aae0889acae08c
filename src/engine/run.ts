import { Notices } from '../base/notices.js';
import { Rules } from '../base/rules.js';
import { firstAtLeast } from '../base/search.js';
import type { Broker } from '../broker/broker.js';
import type { Simulator } from '../broker/simulator.js';
import { copyData } from '../checks/copy.js';
import { refuseSlips } from '../checks/subclasses.js';
import type { Owners } from '../components/host.js';
import type { Strategy, StrategyClass } from '../components/strategy.js';
import { Writer, writerScope } from '../components/writer.js';
import { IndicatorRegistry, indicatorScope } from '../indicators/registry.js';
import type { Clock } from '../lines/clock.js';
import { LineGraph } from '../lines/line-graph.js';
import type { LineStore } from '../lines/line-store.js';
import { lineMaker } from '../lines/line.js';
import { Timeline } from '../timeline/timeline.js';
import { CerebroTimers } from './cerebro-timers.js';
import { FeedLease } from './feed-lease.js';
import type { CerebroParams, Plan, Recipe } from './plan.js';
import { explainFeeds, explainLines, explainStrategy } from './run-notices.js';
import { Runner } from './runner.js';
import type { Stage } from './stage.js';

/** What makes one run differ from another of the same plan. */
export interface RunRequest {
  readonly options: CerebroParams;
  readonly strategies: readonly Recipe<StrategyClass>[];
  /** Under `optstrategy`, which combination it is, from 1. */
  readonly combination: number | null;
  /** Whether its driver waits for promises. */
  readonly awaits: boolean;
  /** In a sweep, the lines that its runs share. */
  readonly lines: LineStore | undefined;
}

/**
 * One pass over the feeds. It owns its cursors, its account and its copies of params. A driver calls `start`, then
 * `step` until that gives false, then `finish`.
 */
export class Run implements Stage {
  readonly notices = new Notices();
  readonly options: CerebroParams;
  readonly timeline: Timeline;
  readonly simulator: Simulator;
  readonly lease: FeedLease;
  readonly pending: Promise<unknown>[] | undefined;
  /** Cerebro's while the run is under way, and then one of its own. */
  broker: Broker;
  cheats: boolean;
  timed: boolean;
  /** Whether `runstop` has been called. */
  stopped = false;
  private readonly graph: LineGraph;
  private readonly registry: IndicatorRegistry;
  private readonly timers: CerebroTimers;
  private readonly runners: Runner[] = [];
  private readonly writers: Writer[] = [];
  private over = false;

  constructor(
    readonly cerebro: Owners['cerebro'],
    readonly plan: Plan,
    private readonly request: RunRequest,
  ) {
    const options = (this.options = request.options);
    const rules = new Rules(options.rules, this.notices);
    const timeline = (this.timeline = apart(
      () => new Timeline(Object.freeze([...plan.feeds]), rules, plan.calendar),
    ));
    const { startdate } = options;
    if (startdate !== null && startdate !== 'auto')
      timeline.leadSteps = timeline.stepAt('startdate', startdate);
    explainFeeds(timeline, this.notices);
    this.lease = new FeedLease(timeline);
    this.pending = request.awaits ? [] : undefined;
    this.graph = new LineGraph(
      timeline.playbacks.map(({ clock }) => clock),
      !options.runonce || !options.preload,
      request.lines,
    );
    this.registry = new IndicatorRegistry(this.graph, timeline.feeds, timeline.playbacks);
    this.timers = new CerebroTimers(cerebro, plan.timers, timeline, this.notices);
    this.cheats = options.cheat_on_open || plan.timers.some(({ cheat }) => cheat);
    this.timed = this.cheats || plan.timers.length > 0;
    this.broker = cerebro.broker;
    this.simulator = this.broker.open(
      timeline,
      rules,
      plan.history,
      options.cheat_on_open && options.broker_coo,
    );
  }

  /** The strategies, each as its latest instance. */
  get strategies(): Strategy[] {
    return this.runners.map((runner) => runner.strategy);
  }

  get done(): number {
    return this.simulator.steps;
  }

  get total(): number {
    return this.timeline.total;
  }

  get isOver(): boolean {
    return this.stopped || this.done === this.total;
  }

  finishLines(): Map<Clock, number> {
    this.registry.finish();
    return this.graph.takeNeeds();
  }

  /** Makes and starts the strategies and plug-ins. */
  start(): void {
    this.within(() => void [...this.starting()]);
  }

  /** Plays up to `steps` steps, and gives whether any are left. */
  step(steps = 1): boolean {
    this.within(() => this.play(this.done, Math.min(this.total, this.done + steps)));
    return !this.isOver;
  }

  /** Stops the strategies and plug-ins, and gives the former. */
  finish(): Strategy[] {
    this.within(() => void [...this.finishing()]);
    return this.strategies;
  }

  /** The same three as one sequence, which yields wherever there may be a promise in `pending` to wait for. */
  *whole(): Generator<void> {
    yield* this.starting();
    while (!this.isOver) {
      const step = this.done;
      if (this.plan.handovers.length > 0) {
        this.runners[0].handOver(step);
        yield;
      }
      this.openStep(step);
      for (const runner of this.runners) {
        runner.decide(step);
        yield;
        runner.watch(step);
      }
      for (const writer of this.writers) writer.next();
    }
    yield* this.finishing();
  }

  /** Does some of the run's work, with the feeds' lines on its own cursors. If that fails, the run is over. */
  within<Result>(work: () => Result): Result {
    try {
      return this.lease.during(() => apart(work));
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  /** Ends a run that cannot be finished. */
  abort(): void {
    if (this.over) return;
    this.end();
    for (const writer of this.writers) writer.abort();
  }

  private *starting(): Generator<void> {
    const { plan, request, runners } = this;
    const setUp = <Result>(work: () => Result): Result =>
      lineMaker.with(this.graph, () => indicatorScope.with(this.registry, work));
    request.strategies.forEach((recipe, i) => {
      const sizer = plan.sizers.get(i) ?? plan.sizers.get('all');
      runners.push(setUp(() => new Runner(this, recipe, sizer, i === 0 ? plan.handovers : [])));
    });
    for (const runner of runners) {
      const starting = runner.start();
      while (!setUp(() => starting.next()).done) yield;
    }
    const { strategies } = this;
    for (const { Class, params } of plan.writers) {
      setUp(() => {
        const writer = writerScope.with(
          { params: copyData(params), strategies, combination: request.combination },
          () => new Class(),
        );
        refuseSlips(writer, Writer, ['start', 'next', 'stop', 'abort']);
        this.writers.push(writer);
        writer.start();
      });
    }
    if (this.options.startdate === 'auto') this.timeline.leadSteps = this.firstWarmStep();
    this.timeline.leadIn(() => this.graph.update());
  }

  private firstWarmStep(): number {
    const { timeline, runners } = this;
    const warmAt = Math.max(...runners.map(({ instance }) => instance.warmUp.warmAt));
    // Feeds that are too short for that get their usual warning.
    return warmAt === Infinity ? 0 : firstAtLeast(timeline.arrivals, warmAt);
  }

  /** Most runs have one strategy and no timer or writer, and leave those parts of a step out. */
  private play(from: number, to: number): void {
    const { timeline, simulator, graph, runners, writers, plan } = this;
    const [runner] = runners;
    const alone =
      runners.length === 1 && writers.length + plan.handovers.length === 0 && !this.options.quicknotify;
    for (let step = from; step < to && !this.stopped; step++) {
      if (!alone || this.timed) this.playInFull(step);
      else {
        timeline.advance(step);
        simulator.open();
        graph.update();
        simulator.step(step);
        runner.notifier.collect();
        runner.decide(step);
        runner.watch(step);
      }
    }
  }

  private playInFull(step: number): void {
    const { runners, writers } = this;
    if (this.plan.handovers.length > 0) runners[0].handOver(step);
    this.openStep(step);
    for (let i = 0; i < runners.length; i++) {
      runners[i].decide(step);
      runners[i].watch(step);
    }
    for (let i = 0; i < writers.length; i++) writers[i].next();
  }

  /** The part of a step that comes before any strategy's notifications. */
  private openStep(step: number): void {
    const { timeline, simulator, runners } = this;
    timeline.advance(step);
    simulator.open();
    if (this.cheats) this.beforeBroker();
    this.graph.update();
    simulator.step(step);
    if (this.options.quicknotify)
      for (const { notifier, strategy } of runners) notifier.deliverAtOnce(strategy);
    for (let i = 0; i < runners.length; i++) runners[i].notifier.collect();
    if (this.plan.timers.length > 0) this.timers.fire(false, runners);
    for (let i = 0; i < runners.length; i++) runners[i].fireTimers(false);
  }

  private beforeBroker(): void {
    this.timeline.enterOpen();
    this.timers.fire(true, this.runners);
    for (const runner of this.runners) runner.beforeBroker();
    this.timeline.leaveOpen();
  }

  private *finishing(): Generator<void> {
    const { runners, timers, stopped, options } = this;
    this.simulator.finish();
    explainLines(this.timeline, this.registry, this.notices);
    for (const runner of runners) explainStrategy(runner, { stopped, options, timers: timers.shared });
    for (const runner of runners) yield* runner.stop();
    for (const writer of this.writers) writer.stop();
    this.end();
  }

  private end(): void {
    this.over = true;
    for (const runner of this.runners) runner.release();
    this.lease.release();
    this.broker = this.broker.shut();
  }
}

/** A run may be part of another's set-up, whose scopes must not show through. */
function apart<Result>(work: () => Result): Result {
  return lineMaker.with(undefined, () => indicatorScope.with(undefined, work));
}
