import * as bt from 'cerebro-ts';
import { day, type Prices, timed } from '../support.js';
import { codesOf, dealsOf, halt, messageOf, named, run, type Setup, statusesOf, thin } from './support.js';

type Bars = (Prices | null)[];
const to = (weights: bt.Weights) => (s: bt.Strategy) => s.rebalance(weights);
const pair = (a: Bars, b: Bars) => [named('a', a), named('b', b)];
const level = (bars: number) => Array(bars).fill(100);
const swap = { 1: to({ a: 1 }), 2: to({ b: 1 }) };
const half = { 1: to({ a: 0.5, b: 0.5 }) };
const FIRST = '2 a 100@100';
const wide = [100, 110, 90, 100];

test.each<[string, bt.DataFeed[], object, string[], Setup?]>([
  [
    'is sized at the next opens',
    pair([100, 120], [100, 80]),
    { 1: to({ a: 0.6, b: 0.4 }) },
    ['2 a 50@120', '2 b 50@80'],
  ],
  [
    'does nothing when repeated',
    pair(level(3), level(3)),
    { ...half, 2: half[1] },
    ['2 a 50@100', '2 b 50@100'],
  ],
  [
    'sells first',
    pair(level(3), level(3)),
    { 1: to({ b: 1 }), 2: to({ a: 1 }) },
    ['2 b 100@100', '3 b -100@100', '3 a 100@100'],
  ],
  [
    'makes room for fees',
    pair(level(2), level(2)),
    half,
    ['2 a 49@100', '2 b 49@100'],
    { scheme: { commission: 0.01 } },
  ],
  [
    'and for minimum fees',
    pair(level(2), level(2)),
    half,
    ['2 a 49@100', '2 b 49@100'],
    { instrument: { min_fee: 100 } },
  ],
  [
    'and for slippage and the spread',
    pair([wide, wide], [wide, wide]),
    half,
    ['2 a 48@104', '2 b 48@104'],
    { slippage: 3, instrument: { spread: 2 } },
  ],
  [
    'waits through the holiday of a purchase',
    pair(level(3), [100, null, 125]),
    half,
    ['2 a 50@100', '3 b 40@125'],
  ],
  [
    'waits for the cash of a closed market',
    pair([100, 100, null, 100], level(4)),
    swap,
    [FIRST, '4 a -100@100', '4 b 100@100'],
  ],
  [
    'or of a halted one',
    pair([100, 100, halt(100), 90], level(4)),
    swap,
    [FIRST, '4 a -100@90', '4 b 90@100'],
  ],
  [
    'sells an ended feed, whose share stays in cash',
    pair([100, 100], level(3)),
    { 1: to({ a: 1 }), 2: half[1] },
    [FIRST, '3 a -100@100', '3 b 50@100'],
  ],
  ['leaves the share of a late feed in cash', pair(level(4), [null, null, 100, 100]), half, ['2 a 50@100']],
  [
    'reverses',
    pair(level(3), level(3)),
    { 1: to({ a: 0.5, b: -0.5 }), 2: to({ a: -0.5, b: 0.5 }) },
    ['2 b -50@100', '2 a 50@100', '3 a -50@100', '3 b 50@100', '3 a -50@100', '3 b 50@100'],
  ],
  [
    'borrows on margin',
    pair(level(2), level(2)),
    { 1: to({ a: 1.5, b: -0.5 }) },
    ['2 a 150@100', '2 b -50@100'],
    { account: { type: 'margin' } },
  ],
  [
    'spends a sale as a filler lets it through',
    pair([100, 100, thin(100, 60), 100, 100], level(5)),
    swap,
    [FIRST, '3 a -60@100', '3 b 60@100', '4 a -40@100', '4 b 40@100'],
    { filler: true },
  ],
  [
    'reverses through a filler',
    pair([100, 100, thin(100, 30), 100], level(4)),
    { 1: to({ a: 0.5 }), 2: to({ a: -0.5 }) },
    ['2 a 50@100', '3 a -30@100', '4 a -20@100', '4 a -50@100'],
    { filler: true },
  ],
  [
    'cuts what a filler left to the cash',
    pair([100, thin(100, 60), 200], level(3)),
    { 1: to({ a: 1 }) },
    ['2 a 60@100', '3 a 20@200'],
    { filler: true },
  ],
  [
    'takes the closes under cheat-on-close',
    pair([100, 120], [50, 80]),
    half,
    ['2 a 50@100', '2 b 100@50'],
    { coc: true },
  ],
  [
    'but not that of a halt',
    pair([100, halt(100), 125], level(3)),
    { 2: to({ a: 1 }) },
    ['3 a 80@125'],
    { coc: true },
  ],
  [
    'is replaced by a second call',
    pair(level(2), level(2)),
    { 1: (s) => [to({ a: 1 })(s), to({ b: 1 })(s)] },
    ['2 b 100@100'],
  ],
  [
    'also while it waits',
    pair(level(4), [100, null, 100, 100]),
    { ...half, 2: to({ a: 0.2 }) },
    ['2 a 50@100', '3 a -30@100'],
  ],
  [
    'counts market orders from before it',
    pair(level(2), level(2)),
    { 1: (s) => [s.buy({ size: 20 }), s.buy({ data: 'b', size: 5 }), to({ a: 0.5 })(s)] },
    ['2 a 20@100', '2 b 5@100', '2 b -5@100', '2 a 30@100'],
  ],
  [
    'such as a close()',
    pair(level(3), level(3)),
    { 1: to({ a: 1 }), 2: (s) => [s.close(), to({ b: 1 })(s)] },
    [FIRST, '3 a -100@100', '3 b 100@100'],
  ],
  [
    'counts in lots',
    pair([30_000, 30_000], level(2)),
    { 1: to({ a: 1 }) },
    ['2 a 0.333@30000'],
    { instrument: { lot: 0.001 } },
  ],
])('rebalance %s', (...[, feeds, script, deals, setup]) => {
  for (const rules of ['market', 'backtrader'] as const) {
    const strategy = run(feeds, script as never, { ...setup, rules });
    expect([dealsOf(strategy), codesOf(strategy), strategy.journal.pending]).toEqual([deals, [], []]);
    expect(statusesOf(strategy).filter((status) => status !== 'Completed')).toEqual([]);
  }
});

test.each([false, true])('it follows a split (cheat-on-close: %s)', (coc) => {
  const feed = named('a', [100, 100, 50], { splits: [{ date: day(2), ratio: 2 }] });
  expect(dealsOf(run(feed, { 1: to({ a: 1 }), 2: to({ a: 0.5 }) }, { coc }))).toEqual([FIRST, '3 a -100@50']);
});

test('and under cheat-on-close a roll', () => {
  const more = (cerebro) =>
    cerebro.rolloverdata(named('a', [100, 100]), named('b', [125, 125, 125]), { roll: true });
  expect(dealsOf(run([], { 2: to({ a: 1 }) }, { coc: true, more }))).toEqual(['3 a 80@125']);
});

test('from next_open it takes that open', () => {
  class AtOpen extends bt.Strategy {
    next_open() {
      this.rebalance({ a: 1 });
    }
  }
  const cerebro = new bt.Cerebro({ cheat_on_open: true }).adddata(named('a', [100, [125, 200, 125, 200]]));
  expect(dealsOf(cerebro.addstrategy(AtOpen).run()[0])).toEqual(['2 a 80@125']);
});

test("with detail it takes the first source bar's open", () => {
  const source = timed(
    { '2024-01-01T10:00': 100, '2024-01-01T11:00': 100, '2024-01-02T10:00': 125, '2024-01-02T11:00': 200 },
    { name: 'a' },
  );
  const more = (cerebro) => cerebro.resampledata(source, { timeframe: 'Days', detail: true });
  const strategy = run([], { 1: (s) => s.rebalance(new Map([[s.data, 1]])) }, { more });
  expect(strategy.journal.fills.map(({ size, price }) => [size, price])).toEqual([[80, 125]]);
});

test('weights that the account cannot carry shrink alike, with a note', () => {
  const strategy = run(pair(level(2), level(2)), { 1: to({ a: 1.5, b: 0.5 }) });
  expect(dealsOf(strategy)).toEqual(['2 a 75@100', '2 b 25@100']);
  expect(messageOf(strategy, 'rebalance')).toMatch(/covered 50 %.*--account margin/);
});

test('a purchase whose feed ends is given up, and sold', () => {
  const strategy = run(pair([100, thin(100, 60)], level(3)), { 1: to({ a: 1 }) }, { filler: true });
  expect([dealsOf(strategy), statusesOf(strategy)]).toEqual([
    ['2 a 60@100', '3 a -60@100'],
    ['Canceled', 'Completed'],
  ]);
});

test('an order of it that is cancelled stays so', () => {
  const script = { 1: to({ a: 1 }), 2: (s) => s.cancel(s.journal.orders[0]) };
  expect(dealsOf(run(named('a', [100, thin(100, 60), 100]), script, { filler: true }))).toEqual([
    '2 a 60@100',
  ]);
});

test.each<[unknown, RegExp]>([
  [{ c: 1 }, /Unknown feed: "c"/],
  [{ a: NaN }, /weight of "a" must be a finite number/],
  [[0.5, 0.5], /weights, such as/],
  [{ a: -1 }, /cash account cannot sell short/],
])('it refuses %j', (weights, message) => {
  expect(() =>
    run(pair(level(2), level(2)), { 1: to(weights as never) }, { account: { type: 'cash' } }),
  ).toThrow(message);
});

test('and a call before the first bar', () => {
  class Early extends bt.Strategy {
    start() {
      this.rebalance({ a: 1 });
    }
  }
  expect(() =>
    new bt.Cerebro()
      .adddata(named('a', level(2)))
      .addstrategy(Early)
      .run(),
  ).toThrow(/before the first bar/);
});
