import { mustBe, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { defaultsOf, type ParamsClass, resolveParams } from '../checks/params.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { toJson } from '../report/json.js';
import { parseConstraint } from './constraint.js';
import type { Params } from './job.js';
import type { SweepOptions } from './options.js';
import { fromPortable, survivesJson, toPortable } from './portable.js';
import { chooseCombinations } from './search.js';
import type { Axes } from './values.js';

/** The combinations of params that a sweep runs. */
export class Space {
  readonly combinations: readonly Params[];
  /** The params that take more than one value. */
  readonly varied: string[];
  /** A param with a value that cannot go to another thread. */
  readonly localParam: string | undefined;
  private readonly defaults: Params;

  constructor(
    private readonly Class: ParamsClass,
    given: Axes,
    private readonly feeds: readonly DataFeed[],
    { constraint, samples, seed }: SweepOptions,
  ) {
    this.defaults = defaultsOf(Class);
    if (samples !== undefined) requireWhole('samples', samples);
    if (seed !== undefined) requireWhole('seed', seed, 0);
    const axes = Object.entries(given).map(([name, values]) => [name, this.checked(name, values)] as const);
    this.varied = axes.flatMap(([name, values]) => (values.length > 1 ? [name] : []));
    this.localParam = axes.find(([, values]) => !survivesJson(values))?.[0];
    const allows = constraint === undefined ? undefined : this.testOf(constraint);
    this.combinations = chooseCombinations(Object.fromEntries(axes), { allows, samples, seed });
  }

  /** A combination with the defaults added, as results show it. */
  complete(params: Params): Params {
    return JSON.parse(toJson({ ...this.defaults, ...params })) as Params;
  }

  /** A value given twice would count as two trials. */
  private checked(name: string, values: readonly unknown[]): unknown[] {
    if (values.length === 0) throw new BacktestError(`There are no values for ${name}. Give at least one.`);
    const distinct = new Map<unknown, unknown>();
    for (const value of values) {
      resolveParams(this.Class, { [name]: value });
      const plain = toPortable(name, this.defaults[name], value);
      distinct.set(survivesJson(plain) ? JSON.stringify(plain) : plain, plain);
    }
    return [...distinct.values()];
  }

  private testOf(constraint: NonNullable<SweepOptions['constraint']>): (params: Params) => boolean {
    const { Class, defaults, feeds } = this;
    if (typeof constraint === 'string') {
      const holds = parseConstraint(constraint, Object.keys(defaults));
      const named = Object.fromEntries(
        Object.entries(defaults).map(([name, value]) => [name, toPortable(name, value, value)]),
      );
      return (params) => holds({ ...named, ...params });
    }
    if (typeof constraint !== 'function') throw mustBe('constraint', 'a text or a function', constraint);
    return (params) => {
      const answer: unknown = constraint({ ...defaults, ...fromPortable(Class, params, feeds) });
      if (typeof answer !== 'boolean') throw mustBe("The constraint's answer", 'true or false', answer);
      return answer;
    };
  }
}
