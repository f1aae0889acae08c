import { mustBe, requireOneOf, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { defaultsOf, type ParamsClass, resolveParams } from '../checks/params.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { parseConstraint } from './constraint.js';
import { GuidedSearch, terrainOf } from './guided.js';
import type { Params } from './job.js';
import type { SweepOptions } from './options.js';
import { fromPortable, survivesJson, toPortable } from './portable.js';
import { chooseCombinations, requireRoom } from './search.js';
import type { Axes } from './values.js';

/** The combinations of params that a sweep runs. */
export class Space {
  readonly axes: Axes;
  /** How many a search runs. */
  readonly count: number;
  /** The params that take more than one value. */
  readonly varied: string[];
  /** A param with a value that cannot go to another thread. */
  readonly localParam: string | undefined;
  readonly defaults: Params;
  /** Plain data that tells this space from any other. */
  readonly identity: unknown;
  /** Starts a search. */
  readonly search: () => Pick<GuidedSearch, 'extend'>;

  constructor(
    private readonly Class: ParamsClass,
    given: Axes,
    private readonly feeds: readonly DataFeed[],
    { constraint, samples, seed = 1, search = 'random' }: SweepOptions,
  ) {
    this.defaults = defaultsOf(Class);
    if (samples !== undefined) requireWhole('samples', samples);
    requireWhole('seed', seed, 0);
    const guided = requireOneOf('search', search, ['random', 'guided']) === 'guided';
    if (guided && samples === undefined)
      throw new BacktestError(
        'A guided search needs to know how many runs it may take. Give samples (--samples).',
      );
    const size = Object.values(given).reduce((product, values) => product * new Set(values).size, 1);
    requireRoom(size, samples, constraint !== undefined);

    const entries = Object.entries(given).map(
      ([name, values]) => [name, this.checked(name, values)] as const,
    );
    const axes = (this.axes = Object.fromEntries(entries));
    this.varied = entries.flatMap(([name, values]) => (values.length > 1 ? [name] : []));
    this.localParam = entries.find(([, values]) => !survivesJson(values))?.[0];
    const allows = constraint === undefined ? undefined : this.testOf(constraint);
    const terrain = guided ? terrainOf(axes, { allows, samples, seed }) : undefined;
    // With room for every combination, there is nothing to guide.
    if (terrain && terrain.drawn.length === samples && samples < size) {
      this.count = samples;
      this.identity = [axes, terrain.drawn, String(constraint)];
      this.search = () => new GuidedSearch(terrain);
    } else {
      const combinations = chooseCombinations(axes, { allows, samples, seed });
      this.count = combinations.length;
      this.identity = combinations;
      this.search = () => ({ extend: () => combinations });
    }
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
