import { literal } from '#platform/packages';
import { outline } from '../lines/outline.js';
import type { AllParams, Given } from '../checks/params.js';
import { printable } from '../base/text.js';
import { yieldTo } from '../checks/subclasses.js';
import { PLACEMENT } from './component.js';
import { Watcher } from './watcher.js';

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
> extends Watcher<Class, BaseParams> {
  /** The result that `get_analysis` gives by default. */
  rets = {} as Result;

  static {
    yieldTo(this.prototype, ['note']);
  }

  /** Makes another analyzer, which gets each hook just before this one. */
  addchild<Child extends AnalyzerClass>(
    analyzer: Child,
    params?: Given<AllParams<Child>>,
  ): InstanceType<Child> {
    return this[PLACEMENT].host.addChild(this, analyzer, params) as InstanceType<Child>;
  }

  /** Adds a warning to the run's notices: the result may be wrong, and the message names the fix. */
  warn(message: string, code = 'analyzer'): void {
    const { host, name } = this[PLACEMENT];
    host.notices.warn(code, `${name}: ${message}`);
  }

  /** Adds a note, which is only good to know, such as why a figure is null. */
  note(message: string, code = 'analyzer'): void {
    const { host, name } = this[PLACEMENT];
    host.notices.note(code, `${name}: ${message}`);
  }

  /** Sets up `rets`. It runs after the subclass's fields are set. */
  create_analysis(): void {}

  /** Gets the cash and the portfolio's value on each step. */
  notify_cashvalue(_cash: number, _value: number): void {}

  /** Gets the same on each step, with the value and number of fund shares. */
  notify_fund(_cash: number, _value: number, _fundvalue: number, _shares: number): void {}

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
