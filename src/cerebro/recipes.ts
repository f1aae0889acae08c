import { mustBe, requireKeys, requireSubclass } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { defaultsOf, type ParamsClass, resolveParams } from '../checks/params.js';
import { combinations } from '../base/combinations.js';
import type { Recipe } from '../engine/plan.js';

type BaseClass = Parameters<typeof requireSubclass>[2];

/** Checks a class and its params at the call that adds it. */
export function recipeOf<Class extends ParamsClass>(
  call: string,
  Base: BaseClass,
  Class: Class,
  given?: object,
): Recipe<Class> {
  requireSubclass(call, Class, Base);
  return { Class, params: resolveParams(Class, given) };
}

/** The same for a plug-in that may have a `_name`. */
export function namedRecipeOf<Class extends ParamsClass>(
  call: string,
  Base: BaseClass,
  Class: Class,
  given: object = {},
): Recipe<Class> {
  requireSubclass(call, Class, Base);
  requireKeys(`param of ${Class.name}`, given, ['_name', ...Object.keys(defaultsOf(Class))]);
  const { _name: name, ...params } = given as { _name?: string };
  if (name !== undefined && (typeof name !== 'string' || name === ''))
    throw mustBe('_name', 'some text', name);
  return { Class, params: resolveParams(Class, params), name };
}

/** One recipe for each combination of the values given for each param. */
export function recipesOf<Class extends ParamsClass>(
  call: string,
  Base: BaseClass,
  Class: Class,
  given: object = {},
): Recipe<Class>[] {
  requireSubclass(call, Class, Base);
  requireKeys(`param of ${Class.name}`, given, Object.keys(defaultsOf(Class)));
  const choices = Object.entries(given).map(([name, values]: [string, unknown]) => {
    const isList = typeof values === 'object' && values !== null && Symbol.iterator in values;
    const list = isList ? [...(values as Iterable<unknown>)] : [values];
    if (list.length === 0)
      throw new BacktestError(`${call} was given no values for ${name}. Give at least one.`);
    return list.map((value) => [name, value] as const);
  });
  return Array.from(combinations(choices), (entries) =>
    recipeOf(call, Base, Class, Object.fromEntries(entries)),
  );
}
