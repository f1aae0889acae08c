import { HookError } from '../base/errors.js';
import { explainAssignment, notSynchronous } from '../checks/subclasses.js';
import { type Component, PLACEMENT } from '../components/component.js';

/** Where a strategy is in its warm-up. It is also the name of the hook that runs. */
export type Phase = 'prenext' | 'nextstart' | 'next';

/** The hooks that strategies, analyzers and observers all have. */
export const COMMON_HOOKS = ['start', 'prenext', 'nextstart', 'next', 'notify_order', 'notify_trade', 'stop'];

export const ACCOUNT_HOOKS = ['notify_cashvalue', 'notify_fund'];

/** Adds to an error who threw it, in which hook and on which bar, unless it already says so. */
export function blame(component: Component, hook: string, error: unknown): HookError {
  if (error instanceof HookError) return error;
  const { runner, name } = component[PLACEMENT];
  return new HookError(
    name,
    `${hook}()`,
    runner.run.timeline.describeNow(),
    explainAssignment(component.constructor.name, error),
  );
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

export function refusePromise(component: Component, hook: string, result: unknown): void {
  if (typeof (result as PromiseLike<unknown> | null)?.then === 'function') {
    throw notSynchronous(component.constructor.name, hook);
  }
}
