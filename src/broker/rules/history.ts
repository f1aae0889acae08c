// Replays what a real account did: its fills, or its fund's values.
import { BacktestError } from '../../base/errors.js';
import { mustBe, requireFinite, requirePositive } from '../../checks/values.js';
import { type TimeInput, toEpoch } from '../../time/time-input.js';
import { Zone } from '../../time/zone.js';
import type { Fund } from '../fund.js';
import type { BrokerState, Routine } from '../state.js';

/** A past fill. The size is negative for a sale, and the feed is an index or a name, by default the first. */
export type OrderHistoryRow = readonly [
  time: TimeInput,
  size: number,
  price: number,
  feed?: number | string | null,
];

/** A real fund at some time. */
export type FundHistoryRow = readonly [time: TimeInput, fundvalue: number, value: number];

export interface OrderHistory {
  readonly rows: readonly OrderHistoryRow[];
  /** Whether the strategy's `notify_order` hears of them. */
  readonly notify: boolean;
}

/** Checks rows that start with a time and two numbers, and gives them as a list. */
export function historyRows<Row extends OrderHistoryRow>(
  call: string,
  shape: string,
  rows: Iterable<Row>,
): Row[] {
  if (typeof rows !== 'object' || !rows?.[Symbol.iterator])
    throw mustBe(`The argument of ${call}`, `a list of ${shape}`, rows);
  let previous = -Infinity;
  return Array.from(rows, (row, i) => {
    const what = `Row ${i + 1} of ${call}`;
    if (!Array.isArray(row)) throw mustBe(what, shape, row);
    const time = toEpoch(`${what}: its time`, row[0], Zone.UTC);
    if (time < previous)
      throw new BacktestError(`${what} is older than the one before. Give the rows oldest first.`);
    previous = time;
    for (const number of [row[1], row[2]]) requireFinite(`${what}: each of its numbers`, number);
    return [...row] as unknown as Row;
  });
}

/** Makes each row an order of the first strategy, once its feed's time has reached it. */
export function orderHistory(state: BrokerState, { rows, notify }: OrderHistory): Routine {
  const fills = rows.map(([time, size, price, feed]) => {
    const position = typeof feed === 'string' ? state.positionOf(feed) : state.positions[feed ?? 0];
    if (!position)
      throw mustBe('The feed of a past order', `a name, or an index under ${state.positions.length}`, feed);
    return { position, size, price, time: toEpoch('The time of a past order', time, position.playback.zone) };
  });
  let next = 0;
  return () => {
    // A row that is not yet due holds back those after it.
    for (; next < fills.length && fills[next].position.tape.time >= fills[next].time; next++) {
      const { position, size, price } = fills[next];
      if (size === 0) continue;
      const ticket = state.newTicket(state.owners[0], position, size, { exectype: 'Historical', price });
      if (!notify) ticket.owner.unnotified.add(ticket.order.ref);
      state.orders.addAccepted(ticket);
    }
  };
}

/** Gives the account the value of the latest row. Cash is what the positions leave of that. */
export function fundHistory(
  { timeline, ledger }: BrokerState,
  fund: () => Fund,
  rows: readonly FundHistoryRow[],
): Routine {
  const times = rows.map(([time]) => toEpoch('The time of a fund value', time, timeline.zone));
  for (const [, fundvalue] of rows) requirePositive('A share value in set_fund_history()', fundvalue);
  let row = 0;
  return () => {
    const { step, time } = timeline;
    while (times[row + 1] <= time[step]) row++;
    const [, fundvalue, value] = rows[row];
    ledger.setCash(ledger.cash + value - ledger.value);
    ledger.value = value;
    fund().restate(step, fundvalue, value);
  };
}
