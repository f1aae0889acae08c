import * as bt from 'cerebro-ts';
import { daily, day, play, scratchFolder, type Script } from '../support.js';
import { marksOf, plotted, recordsOf } from './pages.js';

const folder = scratchFolder();
const pageOf = (...args: Parameters<typeof play>) => plotted(play(...args), folder());
const flat = (count: number) => daily(Array(count).fill(10));

test('marks tell entries from exits, and wins from losses', () => {
  const [feed] = pageOf(daily([10, 10, 11, 12, 14]), {
    1: (s) => s.buy({ size: 5 }),
    2: (s) => s.sell({ size: 1 }),
    3: (s) => s.sell({ size: 6 }),
    4: (s) => s.close(),
  }).feeds;
  expect(marksOf(feed)).toEqual([
    '1: entry, buy 5 at 10',
    '2: trim, sell 1 at 11',
    '3: entry, sell 2 at 12',
    '3: win, sell 4 at 12',
    '4: loss, buy 2 at 14',
  ]);
});

describe('a trade has the levels', () => {
  const levelsOf = (script: Script, feed = flat(7)) =>
    pageOf(feed, script).trades.places.map((place) => place!.levels);

  test('of its own bracket', () => {
    const bracket = (stopprice: number) => (s: bt.Strategy) =>
      s.buy_bracket({ exectype: 'Market', stopprice, limitprice: 12 });
    expect(levelsOf({ 1: bracket(9), 4: bracket(8) }, daily([10, 10, [10, 13, 10, 10], 10, 10, 10]))).toEqual(
      [
        [
          ['Stop', 9, 1, 2],
          ['Target', 12, 1, 2],
        ],
        [
          ['Stop', 8, 4, 5],
          ['Target', 12, 4, 5],
        ],
      ],
    );
  });

  test('of a stop that is moved', () => {
    const stop = (price: number) => (s: bt.Strategy) => {
      s.cancel(s.journal.orders.at(-1)!);
      s.sell({ exectype: 'Stop', price });
    };
    expect(
      levelsOf({
        1: (s) => [s.buy(), s.sell({ exectype: 'Stop', price: 7, reduce_only: true })],
        3: stop(8),
        5: stop(9),
      }),
    ).toEqual([
      [
        ['Stop', 7, 1, 2],
        ['Stop', 8, 2, 4],
        ['Stop', 9, 4, 6],
      ],
    ]);
  });

  test('of a trailing stop where it last stood', () => {
    const script: Script = { 1: (s) => s.buy(), 2: (s) => s.sell({ exectype: 'StopTrail', trailamount: 2 }) };
    expect(levelsOf(script, daily([10, 10, 15, [15, 15, 11, 11]]))).toEqual([[['Trailing stop', 13, 3, 3]]]);
  });

  test('of no order that adds to it, comes after it, or is for another trade', () => {
    const script: Script = {
      1: (s) => s.buy(),
      2: (s) => [s.buy({ exectype: 'Limit', price: 5 }), s.sell({ exectype: 'Stop', price: 6, tradeid: 1 })],
      3: (s) => s.close(),
      4: (s) => s.sell({ exectype: 'Stop', price: 4 }),
    };
    expect(levelsOf(script)).toEqual([undefined]);
  });
});

test('each trade says why it ended', () => {
  const { trades } = pageOf(
    daily([10, 10, 10, 10, 10, [10, 10, 8, 10], 10, 10, 60]),
    {
      1: (s) => s.buy(),
      2: (s) => s.sell({ size: 2 }),
      3: (s) => s.close({ info: { reason: 'Too old', age: 1 } }),
      4: (s) =>
        s.buy_bracket({ exectype: 'Market', stopprice: 9, limitprice: 12, info: { reason: 'Breakout' } }),
      7: (s) => s.sell({ size: 1500 }),
    },
    ({ broker }) => broker.setaccount({ type: 'margin' }),
  );
  expect(recordsOf(trades.table)).toMatchObject([
    { 'Why it ended': 'Reversal' },
    { 'Why it ended': 'Too old', 'Exit info': 'age=1' },
    { 'Why it ended': 'Stop', 'Entry info': 'Breakout', Stop: 9, Target: 12 },
    { 'Why it ended': 'The account was liquidated' },
  ]);
});

test('orders have their status and cause, and those that wait are listed for the next bar', () => {
  const { orders, pending } = pageOf(
    flat(3),
    { 1: (s) => [s.sell(), s.buy({ size: 2 })], 3: (s) => s.sell({ exectype: 'Limit', price: 11 }) },
    ({ broker }) => broker.setaccount({ type: 'cash' }),
  );
  expect(recordsOf(orders.table)).toMatchObject([
    {
      Made: day(0),
      Side: 'sell',
      Status: 'Refused',
      Reason: 'A cash account cannot sell short',
      Filled: null,
    },
    { Size: 2, Status: 'Filled', Filled: day(1), 'Fill price': 10, Price: null },
    { Status: 'Waiting', Type: 'Limit', Price: 11 },
  ]);
  expect(orders.places[2]).toEqual({ feed: 0, candles: [2, 2], levels: [['Limit', 11, 2, 2]] });
  expect(recordsOf(pending.table!)).toMatchObject([{ Side: 'sell', Size: 1, Type: 'Limit', Price: 11 }]);
});
