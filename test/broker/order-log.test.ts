// A strategy that requotes must not keep its ended orders as objects.
import * as bt from 'cerebro-ts';
import { daily } from '../support.js';
import { run } from './support.js';

test('orders that were packed read back whole', () => {
  const COUNT = 101_000;
  const made: bt.Order[] = [];
  let early: readonly bt.Order[] = [];
  const requote = (s: bt.Strategy) => {
    early = s.journal.orders;
    made.push(
      ...s.buy_bracket({
        price: 5,
        stopprice: 4,
        limitprice: 6,
        valid: { days: 9 },
        tradeid: 2,
        info: { why: 'dip' },
      }),
    );
    s.cancel(made[0]);
  };
  const flood = (s: bt.Strategy) => {
    for (let i = 3; i < COUNT; i++) s.cancel(s.buy({ exectype: 'Limit', price: 1 }));
  };
  const cerebro = new bt.Cerebro({ quiet: true }).adddata(daily([10, 10, 10]));
  const [{ journal }] = cerebro
    .addstrategy(
      class extends bt.Strategy {
        next() {
          [requote, flood][this.data.length - 1]?.(this);
        }
      },
    )
    .run();
  const { orders } = journal;
  expect(made.map((order, i) => orders[i] === order)).toEqual([false, false, false]);
  expect(JSON.stringify(orders.slice(0, 3))).toBe(JSON.stringify(made));
  expect([orders.length, orders.at(-1)!.ref, early[1]]).toEqual([COUNT, COUNT, made[1]]);
});

test('the broker lets go of orders that have ended', () => {
  let last: bt.Order | null = null;
  let state;
  const seen: number[] = [];
  const step = (s: bt.Strategy) => {
    const { orders } = state;
    seen.push(orders.submitted.length + orders.accepted.length + orders.held.length);
    s.cancel(s.buy({ exectype: 'Limit', price: 1, transmit: false }));
    last = s.buy({ exectype: 'Limit', price: 1, oco: last });
    const { oco } = orders.ticketOf(last);
    seen.push(oco?.length ?? 1);
    s.cancel(last);
  };
  const script = Object.fromEntries([1, 2, 3, 4].map((each) => [each, step]));
  const more = ({ broker }) => {
    const open = broker.open.bind(broker);
    broker.open = (...args) => {
      const simulator = open(...args);
      state = simulator.state;
      return simulator;
    };
  };
  run(daily([10, 10, 10, 10]), script, { more });
  expect(seen).toEqual([0, 1, 0, 1, 0, 1, 0, 1]);
});
