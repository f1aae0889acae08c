import { literal } from '#platform/packages';
import type { Order } from '../broker/order.js';
import type { Trade } from '../broker/trade.js';
import { outline } from '../lines/outline.js';
import type { AllParams, Given } from '../checks/params.js';
import { printable } from '../base/text.js';
import { Component, PLACEMENT } from './component.js';
import type { Strategy } from './strategy.js';

/** Any analyzer, whatever its params and result. */
export type AnyAnalyzer = Analyzer<unknown, unknown>;

/** A class that extends `Analyzer`. */
export type AnalyzerClass = new () => AnyAnalyzer;

/**
 * A plug-in that watches a run and reports a result. Override only the hooks that you need: the others cost
 * nothing. The type arguments are the class itself, for typed params, and the type of the result.
 */
export class Analyzer<
  Class = unknown,
  Result = Record<string, unknown>,
  BaseParams = unknown,
> extends Component<Class, BaseParams> {
  /** The result that `get_analysis` gives by default. */
  rets = {} as Result;
  /** Whether a writer includes the result. */
  csv = true;

  /** The strategy being watched. */
  get strategy(): Strategy {
    return this[PLACEMENT].runner.strategy;
  }

  /** Makes another analyzer, which gets each hook just before this one. */
  addchild<Child extends AnalyzerClass>(
    analyzer: Child,
    params?: Given<AllParams<Child>>,
  ): InstanceType<Child> {
    const { runner } = this[PLACEMENT];
    return runner.bus.addChild(this, analyzer, params) as InstanceType<Child>;
  }

  /** Adds a warning to the run's notices: the result may be wrong, and the message names the fix. */
  warn(message: string, code = 'analyzer'): void {
    const { runner, name } = this[PLACEMENT];
    runner.run.notices.warn(code, `${name}: ${message}`);
  }

  /** Adds a note, which is only good to know, such as why a figure is null. */
  note(message: string, code = 'analyzer'): void {
    const { runner, name } = this[PLACEMENT];
    runner.run.notices.note(code, `${name}: ${message}`);
  }

  /** Sets up `rets`. It runs after the subclass's fields are set. */
  create_analysis(): void {}

  /** Runs before the first step, and before the strategy's `start`. */
  start(): void {}

  /** Runs on each step before the strategy's minimum period. By default it calls `next`. */
  prenext(): void {
    this.next();
  }

  /** Runs on the step that completes the minimum period. By default it calls `next`. */
  nextstart(): void {
    this.next();
  }

  /** Runs on each step, after the strategy. */
  next(): void {}

  /** Gets each change to an order. */
  notify_order(_order: Order): void {}

  /** Gets each trade when it opens and when it closes. */
  notify_trade(_trade: Trade): void {}

  /** Gets the cash and the portfolio's value on each step. */
  notify_cashvalue(_cash: number, _value: number): void {}

  /** Gets the same on each step, with the value and number of fund shares. */
  notify_fund(_cash: number, _value: number, _fundvalue: number, _shares: number): void {}

  /** Runs after the last step, and after the strategy's `stop`. */
  stop(): void {}

  /** The result. */
  get_analysis(): Result {
    return this.rets;
  }

  /** Prints the result as an indented list. */
  print(): void {
    console.log(printable([...outline({ [this.constructor.name]: this.get_analysis() })].join('\n')));
  }

  /** Prints the result as an object literal. */
  pprint(): void {
    console.log(literal(this.get_analysis()));
  }
}
