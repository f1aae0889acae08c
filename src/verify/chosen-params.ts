import { BacktestError } from '../base/errors.js';
import { defaultsOf } from '../checks/params.js';
import type { Params } from '../optimize/job.js';
import { toPortable } from '../optimize/portable.js';
import type { OptimizeResult } from '../optimize/result.js';
import type { Subject } from '../optimize/sweep.js';
import { toJson } from '../report/json.js';

export function hasRanges({ axes }: Subject): boolean {
  return Object.values(axes).some((values) => values.length !== 1);
}

/** The params that were given, each with its one value or the winner's. A result holds only their JSON. */
export function chosenParams({ axes, setup }: Subject, swept: OptimizeResult | undefined): Params {
  const defaults = defaultsOf(setup.strategy);
  const choose = (name: string, given: readonly unknown[]): unknown => {
    const values = given.map((value) => toPortable(name, defaults[name], value));
    if (!swept || values.length === 1) return values[0];
    const wanted = toJson(swept.runs[0].params[name]);
    const matches = [...new Set(values)].filter((value) => toJson(value) === wanted);
    if (matches.length === 1 || typeof matches[0] === 'object') return matches[0];
    throw new BacktestError(
      `The values of ${name} cannot be told apart by their names. Give each a name of its own.`,
    );
  };
  return Object.fromEntries(Object.entries(axes).map(([name, values]) => [name, choose(name, values)]));
}
