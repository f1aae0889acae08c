import * as bt from 'cerebro-ts';
import { daily, day, play, timed } from '../support.js';

const flat = (bars: number) => daily(Array(bars).fill(100));
const warningsOf = (...args: Parameters<typeof play>) => play(...args).warnings.join('\n');
const warningsFrom = (Class, ...feeds) => {
  const cerebro = new bt.Cerebro().addstrategy(Class);
  for (const feed of feeds) cerebro.adddata(feed);
  return cerebro.run()[0].warnings.join('\n');
};

test('a clean run has none', () => {
  expect(warningsOf(flat(3), { 1: (s) => s.buy(), 2: (s) => s.close() })).toBe('');
});

test('orders refused for cash are grouped, with what was needed and held', () => {
  const { warnings } = play(flat(4), { 1: (s) => s.buy({ size: 150 }), 2: (s) => s.buy({ size: 200 }) });
  expect(warnings[0]).toMatch(
    /buy 150 of "data0" on 2024-01-02 .* needed 15,000.00, and 10,000.00 was available.*first of 2/,
  );
  expect(warnings[1]).toMatch(/made no trades: it placed 2 orders, and none was filled/);
});

test('an order that a gap makes unaffordable', () => {
  expect(warningsOf(daily([100, 102]), { 1: (s) => s.buy({ size: 100 }) })).toMatch(
    /needed 10,200.00, and 10,000.00/,
  );
});

test('sizes that rounded to zero', () => {
  expect(warningsOf(flat(2), { 1: (s) => s.order_target_value({ target: 50 }) })).toMatch(
    /target of 50.00 .* missed by 50.00, since one unit takes 100.00.*--lot/,
  );
  const tinySizer = (c) => c.addsizer(bt.sizers.PercentSizerInt, { percents: 0.5 });
  expect(warningsOf(flat(2), { 1: (s) => s.buy() }, tinySizer)).toMatch(/rounded to zero: the sizer gave 0/);
});

test('a minimum period longer than the data names the indicator at its root', () => {
  class Slow extends bt.Strategy {
    cross = new bt.indicators.CrossOver(this.data, new bt.indicators.SMA(this.data, { period: 200 }));
  }
  expect(warningsFrom(Slow, flat(120))).toMatch(/^SMA\(200\) needs 200 bars, but the feed "data0" has 120/);
});

test('a late feed that held back the start', () => {
  const late = timed({ [day(3)]: 1, [day(4)]: 1 }, { name: 'ipo' });
  expect(warningsFrom(bt.Strategy, flat(5), late)).toMatch(
    /"ipo" starts late, on 2024-01-04, and held next\(\) back/,
  );
});

test('a resampled feed is not late', () => {
  const feed = flat(20);
  const cerebro = new bt.Cerebro().adddata(feed);
  cerebro.resampledata(feed, { timeframe: 'Weeks' });
  expect(cerebro.run()[0].warnings.join()).not.toMatch(/late/);
});

test('no trades at all', () => {
  expect(warningsOf(flat(2))).toMatch(/Scripted made no trades: it placed no order/);
});

test('trades still open at the end', () => {
  expect(warningsOf(flat(2), { 1: (s) => s.sell({ size: 3 }) })).toMatch(
    /1 trade still open at the end \(short 3 of "data0" since 2024-01-02\)/,
  );
});

describe('brackets that rest on an assumption', () => {
  const script = { 1: (s) => s.buy_bracket({ price: 100, stopprice: 95, limitprice: 105 }) };

  test('stop and target both in range', () => {
    expect(warningsOf(daily([100, 100, [100, 106, 94, 100]]), script)).toMatch(
      /2024-01-03 does not show which .* came first.*it was the stop at 95/,
    );
  });

  test('the stop in range on the entry bar', () => {
    const feed = daily([100, [100, 100, 94, 100], 105]);
    expect(play(feed, script).notices).toMatchObject([{ code: 'entry-bar', level: 'note' }]);
    expect(play(feed, script, undefined, { rules: 'backtrader' }).notices).toMatchObject([
      { code: 'entry-bar', level: 'warning' },
    ]);
  });

  test('but not a stop taken at the open, or one exit alone', () => {
    expect(warningsOf(daily([100, 100, [94, 106, 94, 100]]), script)).toBe('');
    expect(warningsOf(daily([100, 100, [100, 106, 96, 100]]), script)).toBe('');
  });
});

test.each<[string, (s: bt.Strategy) => unknown, RegExp]>([
  ['a price without a type', (s) => s.buy({ price: 90 }), /price but no exectype/],
  [
    'a percentage for a fraction',
    (s) => s.order_target_percent({ target: 95 }),
    /takes a fraction: 0.5 is half/,
  ],
  [
    'an idle sizer',
    (s) => [s.setsizer(bt.sizers.FixedSize), s.buy({ size: 1 })],
    /sizer FixedSize had no effect/,
  ],
  ['an order never transmitted', (s) => s.buy({ transmit: false }), /never reached the broker/],
  ['an overdraft', (s) => s.broker.add_cash(-20_000), /took out more than was held, leaving -10,000.00/],
  ['a timer that never fires', (s) => s.add_timer({ when: '10:00', monthdays: [20] }), /never fired/],
  ['a timer that nobody hears', (s) => s.add_timer({ when: '10:00' }), /no notify_timer/],
  [
    'a bar without volume',
    (s) => [s.broker.set_filler({ size: () => 0 }), s.buy()],
    /filler let nothing through/,
  ],
])('%s', (_name, call, message) => {
  expect(warningsOf(flat(3), { 1: call })).toMatch(message);
});

test('hooks that never ran', () => {
  expect(
    warningsFrom(
      class extends bt.Strategy {
        next_open() {}
      },
      flat(2),
    ),
  ).toMatch(/cheat_on_open: true/);
  expect(
    warningsFrom(
      class extends bt.Strategy {
        notify_timer() {}
      },
      flat(2),
    ),
  ).toMatch(/add_timer/);
});

test.each([
  ['market', -2, 'note'],
  ['backtrader', -6, 'warning'],
] as const)('a target value for a short futures position, under %s rules', (rules, size, level) => {
  const aim = (s: bt.Strategy) => s.order_target_value({ target: -2000 });
  const { position, notices } = play(
    daily([100, 100, 100]),
    { 1: aim, 2: aim },
    (c) => c.broker.setcommission({ margin: 1000 }),
    { rules },
  );
  expect(position.size).toBe(size);
  expect(notices).toContainEqual(expect.objectContaining({ code: 'target', level }));
});
