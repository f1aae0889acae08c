// The corrections about cash, targets and clocks, under both rules.
import * as bt from 'cerebro-ts';
import { daily, day, type Script, timed } from '../support.js';
import {
  codesOf,
  dealsOf,
  fillsOf,
  messageOf,
  named,
  noticesOf,
  run,
  type Setup,
  statusesOf,
} from './support.js';

/** Checks what `read` gives under each set of rules, and that `code` is named exactly where the two differ. */
function compare(
  code: string,
  feeds,
  script: Script,
  setup: Setup,
  read: (s: bt.Strategy) => unknown,
  market: unknown,
  backtrader = market,
) {
  for (const [rules, wanted, level] of [
    ['market', market, 'note'],
    ['backtrader', backtrader, 'warning'],
  ] as const) {
    const strategy = run(feeds, script, { ...setup, rules });
    expect([rules, read(strategy)]).toEqual([rules, wanted]);
    const named = noticesOf(strategy).filter(
      (each) => each.code === code && each.message.includes('--rules'),
    );
    expect(named.map((each) => each.level)).toEqual(market === backtrader ? [] : [level]);
  }
}

const size = (s: bt.Strategy) => s.position.size;
const flat = (bars: number) => daily(Array(bars).fill(100));
const thrice = (call: (s: bt.Strategy) => unknown) => ({ 1: call, 2: call, 3: call });

describe('target', () => {
  const aim = (target: number) => thrice((s) => s.order_target_value({ target }));

  test('with leverage', () => {
    // backtrader sees 4,000 held against a target of 2,000, and sells twice the gap.
    compare('target', flat(3), aim(2000), { scheme: { leverage: 2 } }, size, 40, 0);
    compare('target', flat(3), aim(-2000), { scheme: { leverage: 2 } }, size, -40, 0);
  });
  test('futures', () => {
    compare('target', flat(4), aim(2000), { scheme: { margin: 1000 } }, size, 2);
    compare('target', flat(3), aim(-2000), { scheme: { margin: 1000 } }, size, -2, -6);
  });
  test('stocks', () => compare('target', flat(4), aim(-2000), {}, size, -20));
  test('an exposure in a margin account', () => {
    const script = thrice((s) => s.order_target_percent({ target: 2 }));
    compare('target', flat(4), script, { instrument: { type: 'linear', contract: 10 } }, size, 20);
  });
  test('a price sizes the order', () => {
    compare('target', flat(2), { 1: (s) => s.order_target_value({ target: 1000, price: 50 }) }, {}, size, 20);
  });
  test('1,100 at 1.10 buys 1,000', () => compare('target', daily([1.1, 1.1]), aim(1100), {}, size, 1000));

  test.each([
    ['market', 50],
    ['backtrader', 40],
  ] as const)('before the open, under %s rules', (rules, units) => {
    for (const order of [(s) => s.order_target_percent({ target: 0.5 }), (s) => s.buy()]) {
      class AtOpen extends bt.Strategy {
        next_open() {
          if (this.data.length === 2) order(this);
        }
      }
      const cerebro = new bt.Cerebro({ cheat_on_open: true, rules, quiet: true }).adddata(
        daily([90, [100, 125, 100, 125]]),
      );
      const [strategy] = cerebro.addsizer(bt.sizers.PercentSizer, { percents: 50 }).addstrategy(AtOpen).run();
      expect([fillsOf(strategy), codesOf(strategy).includes('target')]).toEqual([[[2, units, 100]], true]);
    }
  });
});

describe('cash', () => {
  const pair = (b = 100) => [named('a', [100, 100, 100]), named('b', [100, 100, b])];
  const positions = (s: bt.Strategy) => s.datas.map((data) => s.getposition(data).size);

  test('exit-refused', () => {
    const script = { 1: (s) => s.sell({ size: 90 }), 2: (s) => s.close() };
    compare('exit-refused', daily([100, [100, 250, 100, 250], 250]), script, {}, size, 0, -90);
    compare('exit-refused', flat(3), script, {}, size, 0);
  });

  test('sales count though cash is under 0', () => {
    const script = {
      1: (s) => [s.buy({ size: 100 }), s.broker.add_cash(-3000)],
      2: (s) => [s.sell({ size: 20 }), s.sell({ size: 20 }), s.buy({ data: 'b', size: 10 })],
    };
    expect(positions(run(pair(), script))).toEqual([60, 10]);
  });

  test('oco-cash', () => {
    const either = (size: number) => ({
      1: (s) =>
        s.buy({ size, exectype: 'Stop', price: 105, oco: s.buy({ size, exectype: 'Limit', price: 95 }) }),
    });
    compare('oco-cash', daily([100, 105]), either(90), {}, size, 90, 0);
    compare('oco-cash', daily([100, 105]), either(40), {}, size, 40);
    compare('oco-cash', daily([100, 105]), either(100), {}, size, 0);
  });

  describe('sell-first', () => {
    const swap = (bought: number, more = {}) => ({
      1: (s) => s.buy({ size: 50 }),
      2: (s) => [s.buy({ data: 'b', size: bought, ...more }), s.close()],
    });
    test('at the check', () => compare('sell-first', pair(), swap(90), {}, positions, [0, 90], [0, 0]));
    test('at the fill', () => compare('sell-first', pair(110), swap(50), {}, positions, [0, 50], [0, 0]));
    test('with fit', () =>
      compare('sell-first', pair(), swap(120, { fit: true }), {}, positions, [0, 100], [0, 50]));
    test('at the close before', () =>
      compare('sell-first', pair(50), swap(90), { coc: true }, positions, [0, 90], [0, 0]));
    test('on margin', () =>
      compare('sell-first', pair(), swap(190), { account: { type: 'margin' } }, positions, [0, 190], [0, 0]));
    test('not where it has the cash, or would lack it anyway', () => {
      compare('sell-first', pair(), swap(50), {}, positions, [0, 50]);
      compare('sell-first', pair(), swap(101), {}, positions, [0, 0]);
    });
  });

  test('each check starts from the real cash and positions', () => {
    // Had the resting purchase stayed in the copy, the second would lack cash, and the sale would be no short.
    const rest = (s) => s.buy({ size: 100, exectype: 'Limit', price: 90 });
    expect(statusesOf(run(flat(3), { 1: rest, 2: rest }))).toEqual(['Accepted', 'Accepted']);
    const offer = (s) => s.sell({ size: 100, exectype: 'Limit', price: 110 });
    expect(statusesOf(run(flat(3), { 1: rest, 2: offer }, { account: { type: 'cash' } }))).toEqual([
      'Accepted',
      'Rejected',
    ]);
  });

  test('what futures have lost cannot open more', () => {
    const script = { 1: (s) => s.buy({ size: 5 }), 2: (s) => s.buy({ size: 3 }) };
    for (const checks of [true, false]) {
      const more = ({ broker }) => broker.set_checksubmit(checks);
      const strategy = run(daily([100, [100, 100, 40, 40], 40]), script, {
        scheme: { margin: 1000, mult: 10 },
        more,
      });
      expect(statusesOf(strategy)).toEqual(['Completed', 'Margin']);
    }
  });
});

test('margin-value', () => {
  const value = (s: bt.Strategy) => s.broker.getvalue();
  const scheme = { automargin: 0.5 };
  compare(
    'margin-value',
    daily([100, 100, 110]),
    { 1: (s) => s.buy({ size: 10 }) },
    { scheme },
    value,
    10_100,
    10_150,
  );
  compare(
    'margin-value',
    daily([100, 100, 110]),
    { 1: (s) => s.sell({ size: 10 }) },
    { scheme },
    value,
    9900,
    9950,
  );
  compare(
    'margin-value',
    daily([100, 100, 110]),
    { 1: (s) => s.buy({ size: 10 }) },
    { scheme: { margin: 50 } },
    value,
    10_100,
  );
});

test('negative-price', () => {
  const stop = (s: bt.Strategy) => s.journal.orders[0].created.price;
  const trail = { exectype: bt.Order.StopTrail, trailpercent: 0.1 };
  compare('negative-price', daily([-10]), { 1: (s) => s.sell(trail) }, {}, stop, -11, -9);
  compare('negative-price', daily([-10]), { 1: (s) => s.buy(trail) }, {}, stop, -9, -11);
  compare('negative-price', daily([10]), { 1: (s) => s.buy(trail) }, {}, stop, 11);
});

test('slippage-cap: a range that was made up caps nothing', () => {
  const closes = new bt.feeds.ArrayData({ dataname: [0, 1].map((i) => ({ datetime: day(i), close: 100 })) });
  compare(
    'slippage-cap',
    closes,
    { 1: (s) => s.sell() },
    { slippage: 1 },
    fillsOf,
    [[2, -1, 99]],
    [[2, -1, 100]],
  );
});

describe('feed-ended', () => {
  const feeds = (bars: number) => [named('gone', [100, 100, 90]), flat(bars)];

  test.each([1, -1])('an order closes at the last close, and opens nothing (%i)', (sign) => {
    const script = {
      1: (s) => s.order_target_size({ target: 10 * sign }),
      4: (s) => s.order_target_size({ target: -5 * sign }),
    };
    const read = (s) => [fillsOf(s).slice(1), statusesOf(s)[1]];
    compare('feed-ended', feeds(5), script, {}, read, [[[5, -10 * sign, 90]], 'Rejected'], [[], 'Accepted']);
  });

  test('a holiday is no end', () => {
    compare('feed-ended', [named('a', [100, null, 90]), flat(3)], { 1: (s) => s.buy() }, {}, fillsOf, [
      [3, 1, 90],
    ]);
  });

  test.each(['market', 'backtrader'] as const)(
    'holding it for over five periods is a warning (%s)',
    (rules) => {
      const codes = (bars: number) => codesOf(run(feeds(bars), { 1: (s) => s.buy() }, { rules }));
      expect([codes(8), codes(9)]).toEqual([[], ['feed-ended']]);
    },
  );
});

describe('past-price', () => {
  const hours = timed(
    { '2024-01-01T12:00': 1, '2024-01-02T11:00': 1, '2024-01-02T12:00': 1, '2024-01-03T12:00': 1 },
    { timeframe: 'Minutes', compression: 60 },
  );
  const prices = (s: bt.Strategy) => s.journal.fills.map(({ price }) => price);
  const slow = [named('slow', [100, [101, 101, 90, 101], 102]), hours];

  test('a daily bar that had begun', () => {
    compare('past-price', slow, { 3: (s) => s.buy() }, {}, prices, [102], [101]);
    compare('past-price', slow, { 3: (s) => s.buy({ exectype: 'Limit', price: 95 }) }, {}, prices, [], [95]);
  });
  test('not one that starts later, or that would not have filled', () => {
    compare('past-price', slow, { 2: (s) => s.buy() }, {}, prices, [101]);
    compare('past-price', slow, { 3: (s) => s.buy({ exectype: 'Limit', price: 80 }) }, {}, prices, []);
  });
  test('a Close order needs only its close', () =>
    compare('past-price', slow, { 3: (s) => s.buy({ exectype: 'Close' }) }, {}, prices, [101]));
  test('cheat-on-close on a later step', () => {
    compare('past-price', slow, { 2: (s) => s.buy() }, { coc: true }, prices, [100]);
    compare('past-price', slow, { 3: (s) => s.buy() }, { coc: true }, prices, [102], [100]);
  });
});

test('day-order within a session and at its end', () => {
  const feed = timed(
    { '2024-01-01T15:00': 100, '2024-01-01T16:00': 100, '2024-01-02T15:00': 100, '2024-01-02T16:00': 90 },
    { sessionend: '16:00' },
  );
  const order = (s) => s.buy({ exectype: 'Limit', price: 95, valid: bt.Order.DAY });
  compare('day-order', feed, { 1: order }, {}, fillsOf, []);
  compare('day-order', feed, { 2: order }, {}, fillsOf, [[4, 1, 90]], []);
});

test("day-order is named where it keeps an exit for the entry's bar", () => {
  const script = {
    1: (s) => s.buy_bracket({ exectype: 'Market', stopprice: 95, limitexec: null, valid: bt.Order.DAY }),
  };
  expect(codesOf(run(daily([100, [100, 100, 90, 100]]), script))).toEqual(['day-order', 'entry-bar']);
});

test.each(['market', 'backtrader'] as const)(
  "day-order is named under %s rules where the entry's bar finds nothing to exit",
  (rules) => {
    const script = {
      1: (s) => s.sell(),
      2: (s) => s.buy_bracket({ exectype: 'Market', stopprice: 95, limitexec: null, valid: bt.Order.DAY }),
    };
    expect(codesOf(run(daily([100, 100, [100, 100, 90, 100], 100]), script, { rules }))).toContain(
      'day-order',
    );
  },
);

describe('the older differences', () => {
  test('cancelling on the bar that made the order', () => {
    const rest = (s, oco?) => s.buy({ exectype: 'Limit', price: 1, oco });
    expect(noticesOf(run(flat(3), { 1: (s) => s.cancel(rest(s)) }))).toMatchObject([
      { code: 'same-bar-cancel', level: 'note' },
    ]);
    const first = (s) => s.journal.orders[0];
    expect(codesOf(run(flat(3), { 1: rest, 2: (s) => [rest(s, first(s)), s.cancel(first(s))] }))).toEqual([
      'same-bar-cancel',
    ]);
    expect(codesOf(run(flat(3), { 1: rest, 2: (s) => s.cancel(first(s)) }))).toEqual([]);
  });

  test('refusing only the unaffordable order', () => {
    const buy = (...sizes: number[]) => run(flat(2), { 1: (s) => sizes.map((size) => s.buy({ size })) });
    expect(noticesOf(buy(200, 10))).toMatchObject([
      { code: 'refused' },
      { code: 'refused-alone', level: 'note' },
    ]);
    expect(codesOf(buy(10, 200))).toEqual(['refused']);
  });
});

describe('groups and strategies', () => {
  test('a parent may be a snapshot', () => {
    const strategy = run(daily([100, 100, 90]), {
      1: (s) => s.buy(),
      2: (s: any) => s.sell({ exectype: 'Stop', price: 95, parent: s.orders[0] }),
    });
    expect(dealsOf(strategy)).toEqual(['2 data0 1@100', '3 data0 -1@90']);
  });

  test('a child of a dead parent is rejected aloud', () => {
    const strategy = run(flat(3), {
      1: (s) => s.buy({ size: 1000 }),
      2: (s: any) => s.sell({ exectype: 'Stop', price: 95, parent: s.orders[0] }),
    });
    expect(strategy.warnings.join()).toMatch(/its parent, order 1, had ended as Margin/);
  });

  test('a trade that another strategy closes is closed', () => {
    class Closer extends bt.Strategy {
      next() {
        if (this.data.length === 2) this.close();
      }
    }
    let cerebro: bt.Cerebro;
    run(daily([100, 100, 110]), { 1: (s) => s.buy() }, { more: (c) => (cerebro = c.addstrategy(Closer)) });
    const [closer, opener] = cerebro!.run();
    expect(
      [closer, opener].map(({ journal }) => [
        journal.open_trades().length,
        journal.closed_trades.map(({ pnl }) => pnl),
      ]),
    ).toEqual([
      [0, []],
      [0, [10]],
    ]);
    expect(messageOf(opener, 'shared-account')).toMatch(/bt compare/);
  });
});
