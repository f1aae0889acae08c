import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import type { Notices } from '../base/notices.js';
import type { Broker } from '../broker/broker.js';
import { Trader } from '../broker/trader.js';
import { copyData } from '../checks/copy.js';
import { guardParams, unguardParams } from '../checks/params.js';
import { overrides, refuseSlips } from '../checks/subclasses.js';
import { mustBe } from '../checks/values.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import type { Component } from '../components/component.js';
import type { Host, Owners } from '../components/host.js';
import { Journal } from '../components/journal.js';
import type { SignalKind } from '../components/signals.js';
import { Sizer, type SizerClass } from '../components/sizer.js';
import { Strategy, type StrategyClass } from '../components/strategy.js';
import type { Timer } from '../components/timer.js';
import { Line } from '../lines/line.js';
import type { Timeline } from '../timeline/timeline.js';
import { HookBus } from './hook-bus.js';
import {
  ACCOUNT_HOOKS,
  AWAITED_HOOKS,
  blame,
  callHook,
  collectPromises,
  COMMON_HOOKS,
  type Phase,
  place,
  refusePromise,
} from './hooks.js';
import { Instance } from './instance.js';
import { Notifier } from './notifier.js';
import type { Handover, Recipe } from './plan.js';
import { SignalTrader } from './signal-trader.js';
import type { Stage } from './stage.js';

const STRATEGY_HOOKS = [
  ...COMMON_HOOKS,
  ...ACCOUNT_HOOKS,
  'prenext_open',
  'nextstart_open',
  'next_open',
  'notify_timer',
];

/** Takes one strategy and its plug-ins through a run. */
export class Runner implements Host {
  readonly timeline: Timeline;
  readonly notices: Notices;
  readonly trader: Trader;
  readonly journal: Journal;
  readonly notifier: Notifier;
  readonly instances: Instance[];
  /** The instance that is being set up, or is at work. */
  instance!: Instance;
  private readonly bus = new HookBus(this);
  private phase: Phase = 'prenext';
  /** The instances that have yet to take over. */
  private successors: Instance[] = [];

  constructor(
    private readonly stage: Stage,
    { Class, params }: Recipe<StrategyClass>,
    sizer: Recipe<SizerClass> | undefined,
    handovers: readonly Handover[],
  ) {
    const { simulator, options, plan } = stage;
    ({ timeline: this.timeline, notices: this.notices } = simulator.state);
    const owner = simulator.addOwner(options.tradehistory);
    this.trader = new Trader(simulator, owner);
    this.journal = new Journal(simulator, owner);
    this.notifier = new Notifier(simulator, owner, this.bus);
    this.instances = [{ from: -Infinity, params }, ...handovers].map((each) =>
      this.instantiate(Class, each, sizer),
    );
    this.use(this.instances[0]);
    this.bus.setUp(plan);
  }

  get cerebro(): Owners['cerebro'] {
    return this.stage.cerebro;
  }

  get broker(): Broker {
    return this.stage.broker;
  }

  get strategy(): Strategy {
    return this.instance.strategy;
  }

  get signalLines(): Line[] {
    return [...(this.instance.signals?.lines.values() ?? [])].flat();
  }

  get analyzers(): Host['analyzers'] {
    return this.bus.analyzers;
  }

  get observers(): Host['observers'] {
    return this.bus.observers;
  }

  addChild(parent: Component, Class: AnalyzerClass, params: object | undefined): object {
    return this.bus.addChild(parent, Class, params);
  }

  setSizer(Class: SizerClass, params: object): Sizer {
    const sizer = place(this, Class, copyData(params), `The sizer ${Class.name}`);
    refuseSlips(sizer, Sizer, ['_getsizing']);
    if (typeof sizer._getsizing !== 'function')
      throw new BacktestError(`${Class.name} needs a method _getsizing(comminfo, cash, data, isbuy).`);
    return (this.trader.sizer = this.instance.sizer = sizer);
  }

  addTimer(timer: Timer): void {
    this.instance.timers.push(timer);
    this.stage.timed = true;
    this.stage.cheats ||= timer.p.cheat === true;
  }

  addSignal(kind: SignalKind, line: Line): void {
    (this.instance.signals ??= new SignalTrader(this.stage.plan.signals)).add(kind, line);
  }

  holdBack(bars: number): void {
    this.instance.warmUp.require(new Map([[this.timeline.playbacks[0].clock, bars]]));
  }

  /** It yields wherever there may be a promise to wait for. */
  *start(): Generator<void> {
    const { bus, stage, instances } = this;
    bus.start();
    // What plug-ins compute does not hold the strategy back.
    stage.finishLines();
    for (const instance of instances) {
      this.use(instance);
      callHook(instance.strategy, 'start');
      instance.warmUp.require(stage.finishLines());
      yield;
    }
    this.use(instances[0]);
    this.successors = instances.slice(1);

    bus.subscribe();
    this.notifier.subscribe(this.strategy);
  }

  /** Lets the next instance take over positions, orders and plug-ins, if a step that is yet to be shown is its first. */
  handOver(step: number): void {
    const time = this.timeline.time[step];
    while (this.successors[0]?.from <= time) {
      callHook(this.strategy, 'stop');
      this.use(this.successors.shift()!);
    }
  }

  /** The part of a step that comes before the broker's. */
  beforeBroker(): void {
    this.fireTimers(true);
    if (this.stage.options.cheat_on_open) callHook(this.strategy, `${this.instance.warmUp.phase}_open`);
  }

  fireTimers(cheat: boolean): void {
    const { timers } = this.instance;
    for (let i = 0; i < timers.length; i++) {
      const when = timers[i].check(cheat);
      if (when) this.notifyTimer(timers[i], when);
    }
  }

  notifyTimer(timer: Timer, when: DateTime): void {
    callHook(this.strategy, 'notify_timer', timer, when);
  }

  /** The notifications of a step, and the strategy's own hook. */
  decide(step: number): void {
    const { strategy, warmUp, signals } = this.instance;
    this.notifier.deliver(strategy);
    const phase = (this.phase = warmUp.phase === 'next' ? 'next' : warmUp.advance(step));
    if (phase === 'nextstart') this.journal.firstStep ??= step;
    try {
      if (signals !== undefined && phase !== 'prenext') signals.step(strategy);
      const result: unknown =
        phase === 'next' ? strategy.next() : phase === 'prenext' ? strategy.prenext() : strategy.nextstart();
      if (result !== undefined) refusePromise(strategy, phase, result);
    } catch (error) {
      throw blame(strategy, this.hookFor(phase), error);
    }
  }

  /** The hooks of analyzers and observers. */
  watch(step: number): void {
    this.bus.step(this.phase, step);
  }

  *stop(): Generator<void> {
    this.journal.complete = true;
    callHook(this.strategy, 'stop');
    yield;
    this.bus.stop();
  }

  /** For a run that is over, however it ended. */
  release(): void {
    for (const { strategy } of this.instances) unguardParams(strategy.p);
  }

  private use(instance: Instance): void {
    this.instance = instance;
    this.trader.sizer = instance.sizer;
  }

  private instantiate(
    Class: StrategyClass,
    { from, params }: Handover,
    sizer: Recipe<SizerClass> | undefined,
  ): Instance {
    const { stage, timeline } = this;
    const instance = new Instance(timeline.feeds, from);
    this.use(instance);
    const strategy = place(this, Class, guardParams(copyData(params)), `The strategy ${Class.name}`.trim());
    instance.strategy = strategy;
    refuseSlips(strategy, Strategy, STRATEGY_HOOKS, stage.pending ? AWAITED_HOOKS : []);
    if (stage.pending) collectPromises(strategy, stage.pending);
    if (sizer && !instance.sizer) this.setSizer(sizer.Class, sizer.params);
    for (const { kind, make } of stage.plan.signals.sources) {
      const line = make(timeline.feeds[0]);
      if (!(line instanceof Line)) throw mustBe("A signal function's result", 'a line or an indicator', line);
      this.addSignal(kind, line);
    }
    instance.warmUp.require(stage.finishLines());
    return instance;
  }

  /** The user's own hook that runs in a phase. */
  private hookFor(phase: Phase): Phase {
    return phase === 'nextstart' && !overrides(this.strategy, Strategy, phase) ? 'next' : phase;
  }
}
