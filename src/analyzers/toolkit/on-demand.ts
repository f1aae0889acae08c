import type { Analyzer } from '../../components/analyzer.js';

/**
 * Has an analyzer's `rets` worked out each time it is read, so that the steps in between cost nothing.
 * Assigning to `rets` ends that.
 */
export function rets_on_demand<Result>(analyzer: Analyzer<unknown, Result>, work_out: () => Result): void {
  const set = (value: Result): void =>
    void Object.defineProperty(analyzer, 'rets', { value, writable: true });
  Object.defineProperty(analyzer, 'rets', { get: work_out, set });
}
