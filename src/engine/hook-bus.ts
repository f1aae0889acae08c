import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { isPlainObject, requireSubclass } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { resolveFresh } from '../checks/params.js';
import { overrides, refuseSlips } from '../checks/subclasses.js';
import { Analyzer, type AnalyzerClass, type AnyAnalyzer } from '../components/analyzer.js';
import { type Component, PLACEMENT } from '../components/component.js';
import { ACCOUNT_HOOKS, blame, callHook, COMMON_HOOKS, type Phase, place } from './hooks.js';
import type { Plan, Recipe } from './plan.js';
import type { Host } from '../components/host.js';
import { createNamed } from '../components/collection.js';
import { Observer, type ObserverClass } from '../components/observer.js';
import { copyData } from '../checks/copy.js';
import { Line } from '../lines/line.js';
import { PERIOD, type PeriodTracker, TimeFrameAnalyzerBase } from '../components/timeframe-analyzer.js';

const HOOKS = [
  ...COMMON_HOOKS,
  ...ACCOUNT_HOOKS,
  'create_analysis',
  'get_analysis',
  'on_dt_over',
  'print',
  'pprint',
];

/** An analyzer that has work on each step or period. */
interface Stepper {
  readonly analyzer: AnyAnalyzer;
  readonly period: PeriodTracker | null;
  readonly everyStep: boolean;
}

/** Carries one strategy's events to its analyzers and observers. An analyzer gets only the hooks that it overrides. */
export class HookBus {
  readonly analyzers = createNamed<AnyAnalyzer>('analyzer');
  readonly observers = createNamed<Observer>('observer');
  private readonly observerList: Observer[] = [];
  /** Every analyzer, children before their parents. */
  private readonly all: AnyAnalyzer[] = [];
  private readonly started = new Set<AnyAnalyzer>();
  private starting = false;
  private subscribed = false;
  private steppers: Stepper[] = [];
  /** Analyzers, and then observers. */
  private onOrder: (AnyAnalyzer | Observer)[] = [];
  private onTrade: (AnyAnalyzer | Observer)[] = [];
  private onCashValue: AnyAnalyzer[] = [];
  private onFund: AnyAnalyzer[] = [];

  constructor(private readonly host: Host) {}

  get wantsOrders(): boolean {
    return this.onOrder.length > 0;
  }

  get wantsAccount(): boolean {
    return this.onCashValue.length + this.onFund.length > 0;
  }

  setUp({ analyzers, observers }: Plan): void {
    for (const { Class, params, name } of analyzers) {
      const free = this.analyzers.freeName(name ?? Class.name.toLowerCase());
      this.analyzers.attach(free, this.add(Class, copyData(params), `The analyzer "${free}"`));
    }
    for (const recipe of observers) this.addObserver(recipe);
  }

  private add(Class: AnalyzerClass, params: object, name: string, before?: Component): AnyAnalyzer {
    const analyzer = place(this.host, Class, params, name);
    const periodic = analyzer instanceof TimeFrameAnalyzerBase;
    refuseSlips(analyzer, periodic ? TimeFrameAnalyzerBase : Analyzer, HOOKS);
    if (!periodic && 'on_dt_over' in analyzer) {
      throw new BacktestError(
        `${Class.name}.on_dt_over() would never be called. Extend TimeFrameAnalyzerBase.`,
      );
    }
    callHook(analyzer, 'create_analysis');
    const position = this.all.indexOf(before as AnyAnalyzer);
    this.all.splice(position < 0 ? Infinity : position, 0, analyzer);
    if (this.starting) this.startOne(analyzer);
    return analyzer;
  }

  addChild(parent: Component, Class: AnalyzerClass, params: object | undefined): AnyAnalyzer {
    requireSubclass('addchild()', Class, Analyzer);
    if (this.subscribed)
      throw new BacktestError(
        'A child would have missed bars by now. Call addchild() in a field or in start().',
      );
    return this.add(
      Class,
      resolveFresh(Class, params),
      `${parent[PLACEMENT].name}, in its ${Class.name}`,
      parent,
    );
  }

  start(): void {
    this.starting = true;
    for (const analyzer of [...this.all]) this.startOne(analyzer);
    for (const observer of this.observerList) callHook(observer, 'start');
  }

  /** Fixes who gets which hook. It comes after every `start`, since those may add children. */
  subscribe(): void {
    const having = (hook: string): AnyAnalyzer[] =>
      this.all.filter((each) => overrides(each, Analyzer, hook));
    const withObservers = (hook: string): (AnyAnalyzer | Observer)[] => [
      ...having(hook),
      ...this.observerList.filter((each) => overrides(each, Observer, hook)),
    ];
    this.onOrder = withObservers('notify_order');
    this.onTrade = withObservers('notify_trade');
    this.onCashValue = having('notify_cashvalue');
    this.onFund = having('notify_fund');
    this.steppers = this.all
      .map((analyzer) => ({
        analyzer,
        period: analyzer instanceof TimeFrameAnalyzerBase ? analyzer[PERIOD] : null,
        everyStep: ['prenext', 'nextstart', 'next'].some((hook) => overrides(analyzer, Analyzer, hook)),
      }))
      .filter(({ period, everyStep }) => period !== null || everyStep);
    this.subscribed = true;
  }

  order(order: Order): void {
    const { onOrder } = this;
    for (let i = 0; i < onOrder.length; i++) callHook(onOrder[i], 'notify_order', order);
  }

  trade(trade: Trade): void {
    const { onTrade } = this;
    for (let i = 0; i < onTrade.length; i++) callHook(onTrade[i], 'notify_trade', trade);
  }

  account(cash: number, value: number, fundvalue: number, shares: number): void {
    const { onCashValue, onFund } = this;
    let i = 0;
    try {
      for (; i < onCashValue.length; i++) onCashValue[i].notify_cashvalue(cash, value);
    } catch (error) {
      throw blame(onCashValue[i], 'notify_cashvalue', error);
    }
    try {
      for (i = 0; i < onFund.length; i++) onFund[i].notify_fund(cash, value, fundvalue, shares);
    } catch (error) {
      throw blame(onFund[i], 'notify_fund', error);
    }
  }

  step(phase: Phase, step: number): void {
    const { steppers, observerList } = this;
    let i = 0;
    let hook: string = phase;
    try {
      for (; i < steppers.length; i++) {
        const { analyzer, period, everyStep } = steppers[i];
        if (period !== null && period.cutter.times[step] >= period.end) {
          period.end = period.cutter.endAfter(period.cutter.times[step]);
          hook = 'on_dt_over';
          (analyzer as TimeFrameAnalyzerBase).on_dt_over();
          hook = phase;
        }
        if (!everyStep) continue;
        if (phase === 'next') analyzer.next();
        else if (phase === 'prenext') analyzer.prenext();
        else analyzer.nextstart();
      }
    } catch (error) {
      throw blame(steppers[i].analyzer, hook, error);
    }
    for (i = 0; i < observerList.length; i++) callHook(observerList[i], phase);
  }

  stop(): void {
    for (const analyzer of this.all) callHook(analyzer, 'stop');
    for (const observer of this.observerList) callHook(observer, 'stop');
  }

  private addObserver({ Class, params, name }: Recipe<ObserverClass>): void {
    const free = this.observers.freeName(name ?? Class.name.toLowerCase());
    const observer = place(this.host, Class, copyData(params), `The observer "${free}"`);
    refuseSlips(observer, Observer, COMMON_HOOKS);
    const lines = isPlainObject(observer.lines) ? Object.values(observer.lines) : [];
    if (lines.length === 0 || !lines.every((line) => line instanceof Line)) {
      throw new BacktestError(`${Class.name} needs a field such as: lines = { value: this.line() };`);
    }
    this.observers.attach(free, observer);
    this.observerList.push(observer);
  }

  private startOne(analyzer: AnyAnalyzer): void {
    if (this.started.has(analyzer)) return;
    this.started.add(analyzer);
    callHook(analyzer, 'start');
  }
}
