import { firstAtLeast } from '../../base/search.js';
import type { Join } from '../../feeds/bars.js';
import { shifted } from '../../money/steps.js';
import type { Filling } from '../filling.js';
import type { FeedPosition } from '../position.js';
import type { BrokerState, Routine } from '../state.js';

const REASON = 'Rolled to the next contract';

/** Takes a position across the joins of its feed, before the new contract's first open. */
export function rolls(state: BrokerState, filling: Filling, position: FeedPosition): Routine {
  const { tape } = position;
  const byBar = new Map(tape.feed.joins!.map((join) => [firstAtLeast(tape.bars.time, join.time), join]));
  return () => {
    const join = tape.moved ? byBar.get(tape.index) : undefined;
    if (join?.roll) roll(state, filling, position, join);
    else if (join && position.view.size !== 0 && join.newPrice !== join.oldPrice) {
      state.notices.warn(
        'roll-gap',
        () =>
          `A position in ${position.whereAndWhen} was held from one contract, at ${join.oldPrice}, into the next, at ` +
          `${join.newPrice}. That gap counts as profit or loss, which no account would get. Use rolloverdata with roll: true.`,
      );
    }
  };
}

function roll(
  state: BrokerState,
  filling: Filling,
  position: FeedPosition,
  { oldPrice, newPrice }: Join,
): void {
  const { generation, tape } = position;
  const trades = state.owners.flatMap((owner) =>
    owner.trades
      .holdingsIn(position)
      .map(({ tradeid, holding }) => ({ owner, tradeid, size: holding.units })),
  );
  const at = { at: 'before', bar: tape.index - 1, reason: REASON } as const;
  filling.closeOut(position, { ...at, price: oldPrice });
  for (const { owner, tradeid, size } of trades)
    filling.impose(owner, position, size, tradeid, { ...at, price: newPrice });
  // To its stops and targets it is the same position, at the same distance.
  position.generation = generation;
  const move = (price: number): number => shifted(price, newPrice - oldPrice);
  position.restate(move);
  for (const ticket of state.orders.tickets()) if (ticket.venue === position) ticket.reprice(move);
}
