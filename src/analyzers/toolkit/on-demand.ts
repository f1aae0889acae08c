import type { Analyzer } from '../../components/analyzer.js';

const WORK_OUT = Symbol('work out');

/** V8 keeps an accessor until a full collection, so one that closed over an analyzer would keep its whole run too. */
const ON_DEMAND = {
  get(this: { [WORK_OUT](): unknown }): unknown {
    return this[WORK_OUT]();
  },
  set(this: object, value: unknown): void {
    Object.defineProperty(this, 'rets', { value, writable: true });
  },
};

/**
 * Has an analyzer's `rets` worked out each time it is read, so that the steps in between cost nothing.
 * Assigning to `rets` ends that.
 */
export function rets_on_demand<Result>(analyzer: Analyzer<unknown, Result>, work_out: () => Result): void {
  Object.defineProperty(analyzer, WORK_OUT, { value: work_out, configurable: true });
  Object.defineProperty(analyzer, 'rets', ON_DEMAND);
}
