import { BacktestError, messageOf } from '../base/errors.js';
import { editDistance, looseName } from './suggest.js';

interface BaseClass {
  readonly prototype: object;
}

/**
 * The prototypes whose methods have passed, since a sweep makes each class many times. Each has the names of the fields
 * that were seen to be fine whatever they hold.
 */
const wellSpelt = new WeakMap<object, ReadonlySet<string>>();

/** Whether `instance` has its own version of a method of `Base`. */
export function overrides(instance: object, Base: BaseClass, method: string): boolean {
  return Reflect.get(instance, method) !== Reflect.get(Base.prototype, method);
}

/**
 * Refuses the slips that would make a user's class do nothing without saying so: a misspelt or async hook,
 * params that are not static, and a field that hides something of the base class. The `awaited` hooks may be async.
 */
export function refuseSlips(
  instance: object,
  Base: BaseClass,
  hooks: readonly string[],
  awaited: readonly string[] = [],
): void {
  const prototype = Object.getPrototypeOf(instance) as object;
  const fields = Object.keys(instance);
  const harmless = wellSpelt.get(prototype);
  if (harmless && fields.every((name) => harmless.has(name))) return;
  const owner = instance.constructor.name || 'The class';
  for (const name of fields) {
    if (
      name in Base.prototype &&
      !yielding(Base.prototype).includes(name) &&
      !(hooks.includes(name) && isFunction(instance, name))
    ) {
      throw hidesBuiltIn(owner, name);
    }
  }
  const methods = methodsOf(instance, harmless ? prototype : Base.prototype);
  if (harmless && methods.length === 0) return;
  let waits = false;
  for (const hook of hooks) {
    const kind = (Reflect.get(instance, hook) as { [Symbol.toStringTag]?: string })?.[Symbol.toStringTag];
    if (kind !== undefined && !(kind === 'AsyncFunction' && awaited.includes(hook)))
      throw notSynchronous(instance, hook);
    waits ||= kind !== undefined;
  }
  for (const name of methods) {
    if (hooks.includes(name)) continue;
    if (name === '__init__') {
      throw new BacktestError(
        `${owner}.__init__() would never be called. Use fields, or a constructor that calls super().`,
      );
    }
    const meant = hooks.find((hook) => resembles(name, hook) && !overrides(instance, Base, hook));
    if (meant) throw new BacktestError(`${owner}.${name}() would never be called. Rename it to ${meant}().`);
  }
  // The next run may not be one that waits.
  if (waits || harmless) return;
  const isHarmless = (name: string): boolean =>
    name !== '__init__' && !hooks.some((hook) => resembles(name, hook));
  wellSpelt.set(prototype, new Set(fields.filter(isHarmless)));
}

function hidesBuiltIn(owner: string, name: string): BacktestError {
  const fix = name === 'params' ? 'Write "static params".' : 'Give the field another name.';
  return new BacktestError(`The field "${name}" of ${owner} hides the built-in this.${name}. ${fix}`);
}

/** A field that is assigned, not defined, fails on a built-in of the same name. This gives that error its fix. */
export function explainAssignment(owner: string, error: unknown): unknown {
  const [, name] =
    /^Cannot set property (\w+) of #<(?:Component|Watcher|FeedAccess|TradingCalls|Strategy|Analyzer|Observer|Sizer|Indicator)>/.exec(
      messageOf(error),
    ) ?? [];
  return name === undefined ? error : Object.assign(hidesBuiltIn(owner, name), { cause: error });
}

/** The error for a hook that is async or returns a promise. */
export function notSynchronous(instance: object, hook: string): BacktestError {
  const canWait = 'buy_bracket' in instance && /^(start|stop|(pre)?next(start)?)$/.test(hook);
  return new BacktestError(
    `${instance.constructor.name || 'The class'}.${hook}() must be synchronous, since the run does not wait for it. ` +
      `Remove "async", and load what it needs before the run${canWait ? ', or use await cerebro.run_async()' : ''}.`,
  );
}

const YIELDING = Symbol('yielding');

/**
 * Lets users' own fields have the names of some built-in members. Programs that are older than a member may use its
 * name, and the run itself never reads these.
 */
export function yieldTo(prototype: object, names: readonly string[]): void {
  Object.defineProperty(prototype, YIELDING, { value: [...yielding(prototype), ...names] });
  for (const name of names) {
    if (!Object.getOwnPropertyDescriptor(prototype, name)?.get) continue;
    Object.defineProperty(prototype, name, {
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

function yielding(prototype: object): readonly string[] {
  return (Reflect.get(prototype, YIELDING) as string[] | undefined) ?? [];
}

function resembles(name: string, hook: string): boolean {
  if (name.startsWith('_') && !hook.startsWith('_')) return false;
  const [written, wanted] = [looseName(name), looseName(hook)];
  if (written === wanted) return true;
  return hook.startsWith('notify_') && written[0] === 'n' && editDistance(written, wanted) === 1;
}

function isFunction(holder: object, name: string): boolean {
  return typeof Object.getOwnPropertyDescriptor(holder, name)?.value === 'function';
}

/** The methods on the prototype chain, up to but not including `last`. */
function methodsOf(instance: object, last: object): string[] {
  const names: string[] = [];
  for (let level = instance; level && level !== last; level = Object.getPrototypeOf(level)) {
    names.push(
      ...Object.getOwnPropertyNames(level).filter(
        (name) => name !== 'constructor' && isFunction(level, name),
      ),
    );
  }
  return names;
}
