import type { Position } from '../broker/position.js';
import type { Broker } from '../broker/broker.js';
import type { Client, Events } from '../broker/client.js';
import type { Desk } from '../broker/desk.js';
import { isPlainObject, mustBe } from '../checks/values.js';
import { BacktestError, HookError } from '../base/errors.js';
import { Line } from '../lines/line.js';
import { guardParams } from '../checks/params.js';
import { explainAssignment, overrides, refuseSlips } from '../checks/subclasses.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Analyzer } from '../components/analyzer.js';
import { createNamed } from '../components/collection.js';
import { type Component, placementScope } from '../components/component.js';
import { HookBus } from './hook-bus.js';
import { ACCOUNT_HOOKS, blame, callHook, COMMON_HOOKS, type Phase, refusePromise } from './hooks.js';
import { Journal } from '../components/journal.js';
import { Observer, type ObserverClass } from '../components/observer.js';
import type { Plan, Recipe } from './plan.js';
import type { Run } from './run.js';
import { SignalTrader } from './signals.js';
import { Sizer, type SizerClass } from '../components/sizer.js';
import { Strategy, type StrategyClass } from '../components/strategy.js';
import type { Timer } from '../components/timer.js';
import { Trader } from '../broker/trader.js';
import { WarmUp } from './warm-up.js';

const STRATEGY_HOOKS = [
  ...COMMON_HOOKS,
  ...ACCOUNT_HOOKS,
  'prenext_open',
  'nextstart_open',
  'next_open',
  'notify_timer',
];

/** Takes one strategy and its plug-ins through a run. */
export class Runner {
  readonly data: DataFeed;
  readonly broker: Broker;
  readonly position: Position;
  readonly trader: Trader;
  readonly journal: Journal;
  readonly warmUp: WarmUp;
  readonly bus = new HookBus(this);
  readonly analyzers = createNamed<Analyzer>('analyzer');
  readonly observers = createNamed<Observer>('observer');
  readonly timers: Timer[] = [];
  readonly strategy: Strategy;
  signalLines: Line[] = [];
  private readonly desk: Desk;
  private readonly client: Client;
  private readonly observerList: Observer[] = [];
  private signals: SignalTrader | undefined;
  private events: Events | undefined;
  private wantsAccount = false;

  constructor(
    readonly run: Run,
    plan: Plan,
    { Class, params }: Recipe<StrategyClass>,
    sizer: Recipe<SizerClass> | undefined,
  ) {
    this.desk = run.desk;
    this.data = run.feeds[0];
    this.broker = run.cerebro.broker;
    this.client = this.desk.addClient(run.options.tradehistory);
    const account = this.desk.accountOf(this.data);
    this.position = account.position;
    this.trader = new Trader(this.desk, this.client, account);
    this.journal = new Journal(run, this.client, () => this.warmUp.firstStep);
    this.warmUp = new WarmUp(run.feeds);

    this.strategy = this.place(Class, guardParams({ ...params }), `The strategy ${Class.name}`.trim());
    refuseSlips(this.strategy, Strategy, STRATEGY_HOOKS);
    if (sizer && !this.trader.sizer) this.setSizer(sizer.Class, sizer.params);
    this.addSignals(plan);
    this.warmUp.require(run.finishLines());

    for (const { Class, params, name } of plan.analyzers) {
      const free = this.analyzers.freeName(name ?? Class.name.toLowerCase());
      this.analyzers.attach(free, this.bus.add(Class, { ...params }, `The analyzer "${free}"`) as Analyzer);
    }
    for (const recipe of plan.observers) this.addObserver(recipe);
  }

  /** Makes a strategy or plug-in, with its params and surroundings ready for its field initialisers. */
  place<Made extends Component>(Class: new () => Made, params: object, name: string): Made {
    try {
      return placementScope.with({ runner: this, params, name, taken: false }, () => new Class());
    } catch (error) {
      throw error instanceof HookError
        ? error
        : new HookError(
            name,
            'its fields or constructor',
            'before the first bar',
            explainAssignment(Class.name || 'the class', error),
          );
    }
  }

  setSizer(Class: SizerClass, params: object): Sizer {
    const sizer = this.place(Class, { ...params }, `The sizer ${Class.name}`);
    refuseSlips(sizer, Sizer, ['_getsizing']);
    if (typeof sizer._getsizing !== 'function') {
      throw new BacktestError(`${Class.name} needs a method _getsizing(comminfo, cash, data, isbuy).`);
    }
    return (this.trader.sizer = sizer);
  }

  addTimer(timer: Timer): void {
    this.timers.push(timer);
    this.run.cheats ||= timer.p.cheat === true;
  }

  start(): void {
    const { strategy, bus, run } = this;
    bus.start();
    for (const observer of this.observerList) callHook(observer, 'start');
    // What plug-ins compute does not hold the strategy back.
    run.finishLines();
    callHook(strategy, 'start');
    this.warmUp.require(run.finishLines());

    bus.subscribe();
    const has = (hook: string): boolean => overrides(strategy, Strategy, hook);
    this.wantsAccount = bus.wantsAccount || ACCOUNT_HOOKS.some(has);
    this.client.wantsOrders =
      bus.wantsOrders ||
      has('notify_order') ||
      this.observerList.some((each) => overrides(each, Observer, 'notify_order'));
  }

  /** The part of a step that comes before the broker's. */
  beforeBroker(): void {
    this.fireTimers(true);
    if (this.run.options.cheat_on_open) callHook(this.strategy, `${this.warmUp.phase}_open`);
  }

  /** Takes the events to notify on this step. What the strategy causes from here on waits for the next. */
  collectEvents(): void {
    this.events = this.client.collect();
  }

  fireTimers(cheat: boolean): void {
    const { timers, run } = this;
    for (let i = 0; i < timers.length; i++) {
      if ((timers[i].p.cheat ?? false) !== cheat) continue;
      const when = timers[i].check(run.timeline.time[run.timeline.step]);
      if (when) callHook(this.strategy, 'notify_timer', timers[i], when);
    }
  }

  step(step: number): void {
    const { strategy, observerList } = this;
    if (this.events !== undefined) this.notifyEvents(this.events);
    if (this.wantsAccount) this.notifyAccount();
    const phase: Phase = this.warmUp.phase === 'next' ? 'next' : this.warmUp.advance(step);
    try {
      if (this.signals !== undefined && phase !== 'prenext') this.signals.step();
      const result: unknown = phase === 'next' ? strategy.next() : strategy[phase]();
      if (result !== undefined) refusePromise(strategy, phase, result);
    } catch (error) {
      throw blame(strategy, this.hookFor(phase), error);
    }
    this.bus.step(phase, step);
    for (let i = 0; i < observerList.length; i++) callHook(observerList[i], phase);
  }

  stop(): void {
    callHook(this.strategy, 'stop');
    this.bus.stop();
    for (const observer of this.observerList) callHook(observer, 'stop');
  }

  /** The user's own hook that runs in a phase. */
  private hookFor(phase: Phase): Phase {
    return phase === 'nextstart' && !overrides(this.strategy, Strategy, phase) ? 'next' : phase;
  }

  private notifyEvents({ orders, trades }: Events): void {
    const { strategy, bus, observerList } = this;
    for (const order of orders) {
      callHook(strategy, 'notify_order', order);
      bus.order(order);
      for (const observer of observerList) callHook(observer, 'notify_order', order);
    }
    for (const trade of trades) {
      callHook(strategy, 'notify_trade', trade);
      bus.trade(trade);
      for (const observer of observerList) callHook(observer, 'notify_trade', trade);
    }
  }

  private notifyAccount(): void {
    const { strategy } = this;
    const { value, fundvalue, fund, ledger } = this.desk;
    const { cash } = ledger;
    let hook = 'notify_cashvalue';
    try {
      strategy.notify_cashvalue(cash, value);
      hook = 'notify_fund';
      strategy.notify_fund(cash, value, fundvalue, fund.shares);
    } catch (error) {
      throw blame(strategy, hook, error);
    }
    this.bus.account(cash, value, fundvalue, fund.shares);
  }

  private addSignals({ signals }: Plan): void {
    if (signals.sources.length === 0) return;
    this.signalLines = signals.sources.map(({ make }) => {
      const line = make(this.data);
      if (!(line instanceof Line)) throw mustBe("A signal function's result", 'a line or an indicator', line);
      return line;
    });
    this.signals = new SignalTrader(this.strategy, signals, this.signalLines);
  }

  private addObserver({ Class, params, name }: Recipe<ObserverClass>): void {
    const free = this.observers.freeName(name ?? Class.name.toLowerCase());
    const observer = this.place(Class, { ...params }, `The observer "${free}"`);
    refuseSlips(observer, Observer, COMMON_HOOKS);
    const lines = isPlainObject(observer.lines) ? Object.values(observer.lines) : [];
    if (lines.length === 0 || !lines.every((line) => line instanceof Line)) {
      throw new BacktestError(`${Class.name} needs a field such as: lines = { value: this.line() };`);
    }
    this.observers.attach(free, observer);
    this.observerList.push(observer);
  }
}
