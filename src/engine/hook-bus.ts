import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { requireSubclass } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { resolveParams } from '../checks/params.js';
import { overrides, refuseSlips } from '../checks/subclasses.js';
import { Analyzer, type AnalyzerClass, type AnyAnalyzer } from '../components/analyzer.js';
import { type Component, PLACEMENT } from '../components/component.js';
import { ACCOUNT_HOOKS, blame, callHook, COMMON_HOOKS, type Phase } from './hooks.js';
import type { Runner } from './runner.js';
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

/** Carries one strategy's events to its analyzers, each of which is subscribed only to the hooks it overrides. */
export class HookBus {
  /** Every analyzer, children before their parents. */
  private readonly analyzers: AnyAnalyzer[] = [];
  private readonly started = new Set<AnyAnalyzer>();
  private starting = false;
  private subscribed = false;
  private steppers: Stepper[] = [];
  private onOrder: AnyAnalyzer[] = [];
  private onTrade: AnyAnalyzer[] = [];
  private onCashValue: AnyAnalyzer[] = [];
  private onFund: AnyAnalyzer[] = [];

  constructor(private readonly runner: Runner) {}

  get wantsOrders(): boolean {
    return this.onOrder.length > 0;
  }

  get wantsAccount(): boolean {
    return this.onCashValue.length + this.onFund.length > 0;
  }

  add(Class: AnalyzerClass, params: object, name: string, before?: Component): AnyAnalyzer {
    const analyzer = this.runner.place(Class, params, name);
    const periodic = analyzer instanceof TimeFrameAnalyzerBase;
    refuseSlips(analyzer, periodic ? TimeFrameAnalyzerBase : Analyzer, HOOKS);
    if (!periodic && 'on_dt_over' in analyzer) {
      throw new BacktestError(
        `${Class.name}.on_dt_over() would never be called. Extend TimeFrameAnalyzerBase.`,
      );
    }
    callHook(analyzer, 'create_analysis');
    const position = this.analyzers.indexOf(before as AnyAnalyzer);
    this.analyzers.splice(position < 0 ? Infinity : position, 0, analyzer);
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
      resolveParams(Class, params),
      `${parent[PLACEMENT].name}, in its ${Class.name}`,
      parent,
    );
  }

  start(): void {
    this.starting = true;
    for (const analyzer of [...this.analyzers]) this.startOne(analyzer);
  }

  /** Fixes who gets which hook. It comes after every `start`, since those may add children. */
  subscribe(): void {
    const having = (hook: string): AnyAnalyzer[] =>
      this.analyzers.filter((each) => overrides(each, Analyzer, hook));
    this.onOrder = having('notify_order');
    this.onTrade = having('notify_trade');
    this.onCashValue = having('notify_cashvalue');
    this.onFund = having('notify_fund');
    this.steppers = this.analyzers
      .map((analyzer) => ({
        analyzer,
        period: analyzer instanceof TimeFrameAnalyzerBase ? analyzer[PERIOD] : null,
        everyStep: ['prenext', 'nextstart', 'next'].some((hook) => overrides(analyzer, Analyzer, hook)),
      }))
      .filter(({ period, everyStep }) => period !== null || everyStep);
    this.subscribed = true;
  }

  order(order: Order): void {
    for (const analyzer of this.onOrder) callHook(analyzer, 'notify_order', order);
  }

  trade(trade: Trade): void {
    for (const analyzer of this.onTrade) callHook(analyzer, 'notify_trade', trade);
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
    const { steppers } = this;
    const wall = this.runner.run.timeline.wall[step];
    let i = 0;
    let hook: string = phase;
    try {
      for (; i < steppers.length; i++) {
        const { analyzer, period, everyStep } = steppers[i];
        if (period !== null && wall >= period.end) {
          period.end = period.endAfter(wall);
          hook = 'on_dt_over';
          (analyzer as TimeFrameAnalyzerBase).on_dt_over();
          hook = phase;
        }
        if (!everyStep) continue;
        if (phase === 'next') analyzer.next();
        else analyzer[phase]();
      }
    } catch (error) {
      throw blame(steppers[i].analyzer, hook, error);
    }
  }

  stop(): void {
    for (const analyzer of this.analyzers) callHook(analyzer, 'stop');
  }

  private startOne(analyzer: AnyAnalyzer): void {
    if (this.started.has(analyzer)) return;
    this.started.add(analyzer);
    callHook(analyzer, 'start');
  }
}
