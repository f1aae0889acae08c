import { BacktestError } from '../base/errors.js';

/** One getter to a name, so that the indicators of a class keep one shape. */
const getters = new Map<string, () => never>();

/** Makes backtrader's `macd.signal` throw. `bt run` does not check types, and no comparison with undefined holds. */
export function refuseBareLineNames(indicator: { readonly lines: object }): void {
  for (const name of Object.keys(indicator.lines)) {
    if (name in indicator) continue;
    if (!getters.has(name)) {
      getters.set(name, () => {
        throw new BacktestError(`An indicator's lines are under lines. Write .lines.${name} for .${name}.`);
      });
    }
    Object.defineProperty(indicator, name, { get: getters.get(name) });
  }
}
