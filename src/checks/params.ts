import { copyData } from './copy.js';
import { mustBe, requireKeys } from './values.js';
import { BacktestError } from '../base/errors.js';
import { unknownName } from './suggest.js';

/** The params that a class declares in `static params`. */
export type ParamsOf<Class> = (Class extends { params: infer Params } ? Params : unknown) & object;

/** What can be given for a param whose default says little: null, an empty list, or one class of a kind. */
type Overridable<Value> = [Value] extends [null | undefined]
  ? unknown
  : [Value] extends [readonly never[]]
    ? readonly unknown[]
    : [Value] extends [abstract new (...args: never) => { get(ago?: number): number }]
      ? abstract new (...args: never) => { get(ago?: number): number }
      : Value;

/** Every param of a class: its own, and those that its base class adds. */
export type AllParams<Class> = Overrides<
  ParamsOf<Class> & (Class extends abstract new (...args: never) => { p: infer Params } ? Params : unknown)
>;

/** Params as they can be given. */
export type Overrides<Params> = { [Key in keyof Params]: Overridable<Params[Key]> };

/** Any subset of `Params`. An unknown key is a compile error, also where there are no params at all. */
export type Given<Params> = [keyof Params] extends [never] ? Record<string, never> : Partial<Params>;

/** A class, as far as its params go. */
export interface ParamsClass {
  readonly name: string;
  readonly params?: unknown;
}

/** The defaults of a class, merged down its chain of base classes. */
export function defaultsOf(Class: ParamsClass): Record<string, unknown> {
  if (Array.isArray(Class.params))
    throw mustBe(`${Class.name}.params`, 'an object, such as { period: 20 }', Class.params);
  const Parent = Object.getPrototypeOf(Class) as ParamsClass;
  if (Parent.params === undefined) return { ...(Class.params as object) };
  const inherited = defaultsOf(Parent);
  return Object.hasOwn(Class, 'params') ? Object.assign(inherited, Class.params) : inherited;
}

/** The defaults overlaid with what was given. Unknown names are refused, and so are values of the wrong kind. */
export function resolveParams<Params>(Class: ParamsClass, given: object = {}): Params {
  return overlay(Class, defaultsOf(Class), given);
}

/** The same for what is made inside a run: the defaults are copies, and what was given stays the caller's. */
export function resolveFresh<Params extends object>(Class: ParamsClass, given: object = {}): Params {
  return overlay(Class, copyData(defaultsOf(Class)), given);
}

function overlay<Params>(Class: ParamsClass, params: Record<string, unknown>, given: object): Params {
  requireKeys(`param of ${Class.name}`, given, Object.keys(params));
  for (const name of Object.keys(given)) {
    const value: unknown = given[name as keyof object];
    if (value === undefined) continue;
    requireSameKind(`The param ${name} of ${Class.name}`, params[name], value);
    params[name] = value;
  }
  return params as Params;
}

/** Text in place of a number would turn `+` into concatenation, and "false" counts as true. */
function requireSameKind(what: string, standard: unknown, value: unknown): void {
  if (Number.isNaN(value) && !Number.isNaN(standard)) throw mustBe(what, 'a number', value);
  if (typeof value !== 'string') return;
  if (typeof standard === 'number') throw mustBe(what, 'a number', value);
  if (typeof standard === 'boolean') throw mustBe(what, 'true or false', value);
}

/** Names that JSON, promises and test matchers probe for on any object. */
const PROBED = /^(toJSON|then|asymmetricMatch|nodeType|tagName|hasAttribute|href|_isMockFunction|[$@].*)$/;

const REFUSE_UNKNOWN = new Proxy(
  {},
  {
    get(target, key, params: object): unknown {
      if (typeof key === 'symbol' || key in target || PROBED.test(key)) return Reflect.get(target, key);
      const known = Object.keys(params);
      if (known.length > 0) throw unknownName('param', key, known);
      throw new BacktestError(
        `There is no param "${key}". Declare it, as in: static params = { ${key}: 1 };`,
      );
    },
  },
);

/** Makes reading a misspelt param throw: `bt run` does not check types. Known params cost nothing extra. */
export function guardParams<Params extends object>(params: Params): Params {
  return Object.setPrototypeOf(params, REFUSE_UNKNOWN) as Params;
}

/** Turns guarded params back into a plain object. */
export function unguardParams(params: object): void {
  Object.setPrototypeOf(params, Object.prototype);
}
