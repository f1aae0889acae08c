import { HookError } from '../base/errors.js';
import { explainAssignment, notSynchronous, overrides } from '../checks/subclasses.js';
import { explainUnknownCall } from '../checks/unknown-call.js';
import { type Component, PLACEMENT, placementScope } from '../components/component.js';
import type { Host } from '../components/host.js';
import { Strategy } from '../components/strategy.js';

/** Where a strategy is in its warm-up. It is also the name of the hook that runs. */
export type Phase = 'prenext' | 'nextstart' | 'next';

/** The hooks that strategies, analyzers and observers all have. */
export const COMMON_HOOKS = ['start', 'prenext', 'nextstart', 'next', 'notify_order', 'notify_trade', 'stop'];

export const ACCOUNT_HOOKS = ['notify_cashvalue', 'notify_fund'];

/** Makes a strategy or plug-in, with its params and surroundings ready for its field initialisers. */
export function place<Made extends Component>(
  host: Host,
  Class: new () => Made,
  params: object,
  name: string,
): Made {
  const placement = { host, params, name, instance: undefined };
  try {
    return placementScope.with(placement, () => new Class());
  } catch (error) {
    if (error instanceof HookError) throw error;
    const cause = explained(error, Class.name || 'the class', placement.instance ?? {}, host);
    throw new HookError(name, 'its fields or constructor', 'before the first bar', cause);
  }
}

/** Adds to an error who threw it, in which hook and on which bar, unless it already says so. */
export function blame(component: Component, hook: string, error: unknown): HookError {
  if (error instanceof HookError) return error;
  const { host, name } = component[PLACEMENT];
  return new HookError(
    name,
    `${hook}()`,
    host.timeline.describeNow(),
    explained(error, component.constructor.name, component, host),
  );
}

function explained(
  error: unknown,
  className: string,
  instance: object,
  { broker, timeline, trader }: Host,
): unknown {
  const candidates = [instance, broker, timeline.feeds[0], trader.positionOf(undefined).view];
  return explainUnknownCall(explainAssignment(className, error), candidates);
}

/** Calls a hook that is not on the hot path. */
export function callHook<Target extends Component>(
  target: Target,
  hook: keyof Target & string,
  ...args: unknown[]
): void {
  try {
    const result = (target[hook] as (...args: unknown[]) => unknown)(...args);
    if (result !== undefined) refusePromise(target, hook, result);
  } catch (error) {
    throw blame(target, hook, error);
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

export function refusePromise(component: object, hook: string, result: unknown): void {
  if (isPromise(result) && !awaited.has(result)) throw notSynchronous(component, hook);
}

/** The hooks of a strategy that `run_async` waits for. */
export const AWAITED_HOOKS = ['start', 'prenext', 'nextstart', 'next', 'stop'] as const;

const awaited = new WeakSet<object>();

/**
 * Has each promise of those hooks put in `pending`. That also catches the one of a `next()` that `nextstart` or
 * `prenext` calls and drops.
 */
export function collectPromises(strategy: Component, pending: Promise<unknown>[]): void {
  for (const hook of AWAITED_HOOKS) {
    if (!overrides(strategy, Strategy, hook)) continue;
    const original = Reflect.get(strategy, hook) as () => unknown;
    const value = (): unknown => {
      const result = original.call(strategy);
      if (!isPromise(result)) return result;
      awaited.add(result);
      pending.push(
        Promise.resolve(result).catch((error: unknown) => Promise.reject(blame(strategy, hook, error))),
      );
      return result;
    };
    Object.defineProperty(strategy, hook, { value, writable: true, configurable: true });
  }
}
