import { BacktestError } from '../base/errors.js';
import { isPlainObject, mustBe, requireFinite } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { warnOfCall } from './order-slips.js';
import type { FeedPosition } from './position.js';
import type { BrokerState } from './state.js';

/** Each feed's share of the portfolio's value, by its name or in a Map. Negative is short. */
export type Weights = Readonly<Record<string, number>> | ReadonlyMap<DataFeed | string, number>;

/** Refuses the weights that cannot be traded, and gives the others by position. */
export function checkWeights(state: BrokerState, weights: Weights): Map<FeedPosition, number> {
  const isMap = typeof (weights as ReadonlyMap<unknown, unknown> | null)?.get === 'function';
  if (!isMap && !isPlainObject(weights))
    throw mustBe('The argument of rebalance()', 'weights, such as { aapl: 0.6, tlt: 0.4 }', weights);
  if (state.timeline.step < 0)
    throw new BacktestError(
      'rebalance() was called before the first bar. Call it from nextstart(), next() or a timer.',
    );
  const byPosition = new Map<FeedPosition, number>();
  for (const [data, weight] of isMap
    ? (weights as ReadonlyMap<DataFeed | string, number>)
    : Object.entries(weights)) {
    const position = state.positionOf(data);
    const what = `The weight of "${position.data.name}"`;
    byPosition.set(position, requireFinite(what, weight));
    if (weight === 0) continue;
    if (position.tape.index >= 0) state.requirePrice(position);
    if (position.holder !== position)
      throw new BacktestError(
        `${what} cannot be held, since that feed compensates "${position.holder.data.name}". Give the weight to that.`,
      );
    if (weight < 0 && state.power.account?.type === 'cash')
      throw new BacktestError(
        `${what} is ${weight}, but a cash account cannot sell short. Use --account margin.`,
      );
    warnOfCall.fraction(state, 'rebalance()', weight);
  }
  return byPosition;
}
