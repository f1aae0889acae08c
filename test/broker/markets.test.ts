import * as bt from 'cerebro-ts';
import { daily, day, timed } from '../support.js';
import {
  codesOf,
  dealsOf,
  fillsOf,
  named,
  run,
  type Setup,
  SIDES,
  statusesOf,
  thin,
  withColumns,
} from './support.js';

const flat = (bars: number) => daily(Array(bars).fill(100));
const valueOf = (strategy: bt.Strategy) => +strategy.broker.getvalue().toPrecision(12);
const aim =
  (target: number, more = {}) =>
  (s: bt.Strategy) =>
    s.order_target_size({ target, ...more });
const margin = (max_leverage: number, maintenance?: number): Setup => ({
  account: { type: 'margin', max_leverage, maintenance },
});

describe.each([1, -1])('instruments, on side %i', (sign) => {
  const roundTrip = (size: number) => ({ 1: aim(sign * size), 3: aim(0) });

  test('a linear contract moves only fees and profit', () => {
    const strategy = run(daily([100, 100, 104, 110]), roundTrip(3), {
      instrument: { type: 'linear', contract: 50, taker: 0.001 },
    });
    expect([...strategy.journal.cash]).toEqual([10_000, 9985, 9985, 9968.5 + sign * 1500]);
    expect([strategy.journal.value[2], codesOf(strategy)]).toEqual([9985 + sign * 600, []]);
  });

  test('an inverse contract with fees and funding', () => {
    // 10,000 dollars are 0.5 coins at the entry and 0.4 at the exit.
    const feed = withColumns([20_000, 20_000, 25_000, 25_000], { rate: [0.01, 0.01, NaN, 0.01] });
    const instrument = { type: 'inverse', contract: 100, taker: 0.001, funding: 'rate' } as const;
    const strategy = run(feed, roundTrip(100), { cash: 1, instrument });
    expect(strategy.journal.costs).toMatchObject({ fees: 0.0009, funding: sign * 0.005 });
    expect(valueOf(strategy)).toBeCloseTo(1 + sign * (0.1 - 0.005) - 0.0009, 12);
  });

  test('an inverse contract is liquidated at its very price', () => {
    // With 1 coin and 400 dollars from 100: 1 ± (4 − 400 / p) = 0.05 × 400 / p.
    const level = sign > 0 ? 84 : 380 / 3;
    const strategy = run(
      daily([100, 100, [100, 130, 80, 100]]),
      { 1: aim(sign * 400) },
      { cash: 1, instrument: { type: 'inverse' }, ...margin(10) },
    );
    expect(strategy.journal.fills[1].price).toBeCloseTo(level, 10);
    expect(valueOf(strategy)).toBeCloseTo(20 / level, 10);
  });

  test('a foreign stock with a dividend, at a rate that is not in the run', () => {
    const stock = daily([100, 100, 100, 110], { dividends: [{ date: day(2), amount: 1 }] });
    // Bought at a rate of 2, paid at 3, and sold at 4. Values use each day's own.
    for (const fx of [daily([2, 3, 4, 5]), { inverse: daily([1 / 2, 1 / 3, 1 / 4, 1 / 5]) }]) {
      const strategy = run(stock, roundTrip(10), { instrument: { fx } });
      const profits = [...strategy.journal.value].map(
        (value) => Math.round((value - 10_000) * 1e6) / 1e6 + 0,
      );
      expect(profits).toEqual([0, sign * 1000, sign * 2030, sign * 2430]);
      expect(strategy.trades[1].pnl).toBeCloseTo(sign * 2400, 8);
    }
  });

  test('spread and slippage are totalled apart', () => {
    const bar = [100, 105, 95, 100];
    const strategy = run(daily([bar, bar, bar, bar]), roundTrip(10), {
      instrument: { spread: 0.5, contract: 2 },
      slippage: 1,
    });
    expect([strategy.journal.costs, valueOf(strategy)]).toEqual([
      { fees: 0, spread: 10, slippage: 40, funding: 0, interest: 0 },
      9950,
    ]);
  });

  test('a spread in ticks, as last known', () => {
    const feed = withColumns([100, 100, 100, 100], { spread: [2, 4, NaN, 50] });
    expect(fillsOf(run(feed, roundTrip(1), { instrument: { spread: 'spread', tick: 0.5 } }))).toEqual([
      [2, sign, 100 + sign * 0.5],
      [4, -sign, 100 - sign],
    ]);
    expect(() => run(feed, {}, { instrument: { spread: 'spread' } })).toThrow(/counts ticks.*--tick/);
  });

  test('lots cut every size but one that closes', () => {
    const feed = daily([100, 100, 200 / 3, 200 / 3], { splits: [{ date: day(2), ratio: 1.5 }] });
    expect(fillsOf(run(feed, roundTrip(19), { instrument: { lot: 10 } })).map(([, size]) => size)).toEqual([
      sign * 10,
      sign * -15,
    ]);
  });
});

test('a Close order is covered at the rate that it pays', () => {
  const script = { 1: (s) => s.buy({ size: 100, exectype: 'Close', fit: true }) };
  expect(fillsOf(run(flat(2), script, { instrument: { fx: daily([1, 2]) } }))).toEqual([[2, 50, 100]]);
});

test('a dividend on a feed that is not held needs no rate', () => {
  const stock = daily([100, 100, 100, 100], { dividends: [{ date: day(1), amount: 1 }] });
  expect(valueOf(run(stock, {}, { instrument: { fx: named('fx', [null, null, 2, 2]) } }))).toBe(10_000);
});

describe.each(SIDES)('makers, %s', (_name, side) => {
  const instrument = { maker: -0.001, taker: 0.002 };
  const rates = ({ journal }) =>
    journal.fills.map(({ comm, notional }) => +(comm / Math.abs(notional)).toFixed(6));
  const limit = (price: number, spread = 0) =>
    rates(
      run(
        daily(side.bars([100, [100, 101, 90, 100]])),
        { 1: (s) => side.enter(s, { exectype: 'Limit', price }) },
        { instrument: { ...instrument, spread } },
      ),
    );

  test('a limit that the last close would have filled takes', () => {
    expect([limit(99), limit(100), limit(100, 0.2), limit(100.1, 0.2)].flat()).toEqual([
      -0.001, 0.002, -0.001, 0.002,
    ]);
  });

  test("a bracket's target is judged when it starts to work", () => {
    const script = { 1: (s) => side.bracket(s, { price: 90, stopprice: 80, limitprice: 95 }) };
    expect(rates(run(daily(side.bars([100, 90, 96])), script, { instrument }))).toEqual([-0.001, -0.001]);
  });
});

test('the least fee counts once for an order', () => {
  const strategy = run(
    daily([100, thin(100, 10), thin(100, 10), 100]),
    { 1: aim(70) },
    { filler: true, instrument: { taker: 0.001, min_fee: 5 } },
  );
  expect(strategy.journal.fills.map(({ comm }) => comm)).toEqual([5, 0, 2]);
});

test('sizers count in lots', () => {
  const sized = (Sizer, params) =>
    run(
      daily([30_000, 30_000]),
      { 1: (s) => s.buy() },
      { instrument: { lot: 0.01 }, more: (c) => c.addsizer(Sizer, params) },
    ).position.size;
  expect([
    sized(bt.sizers.AllInSizer, {}),
    sized(bt.sizers.AllInSizerInt, {}),
    sized(bt.sizers.FixedSize, { stake: 1, tranches: 8 }),
  ]).toEqual([0.33, 0.33, 0.12]);
});

describe('fit', () => {
  const fit = { fit: true };

  test('cuts to lots, fees included', () => {
    const strategy = run(daily([100, 110]), { 1: aim(100, fit) }, { instrument: { lot: 0.5, min_fee: 50 } });
    expect([fillsOf(strategy), statusesOf(strategy), codesOf(strategy)]).toEqual([
      [[2, 90, 110]],
      ['Completed'],
      [],
    ]);
  });

  test('a reversal pays the least fee once', () => {
    const strategy = run(flat(3), { 1: aim(-10), 2: aim(500, fit) }, { instrument: { min_fee: 100 } });
    expect([strategy.position.size, strategy.broker.getcash()]).toEqual([98, 0]);
  });

  test("a bracket's exits are cut with it, under both rules", () => {
    for (const rules of ['market', 'backtrader'] as const) {
      const script = { 1: (s) => s.buy_bracket({ size: 500, stopprice: 95, limitprice: 110, fit: true }) };
      const strategy = run(daily([100, 100, 90]), script, { rules });
      expect([fillsOf(strategy), codesOf(strategy)]).toEqual([
        [
          [2, 100, 100],
          [3, -100, 90],
        ],
        [],
      ]);
    }
  });

  test('a short to the margin', () =>
    expect(run(flat(2), { 1: aim(-500, fit) }, margin(3)).position.size).toBe(-300));

  test('a sale in a cash account to what is held', () => {
    const strategy = run(flat(3), { 1: aim(10), 2: aim(-10, fit) }, { account: { type: 'cash' } });
    expect([strategy.position.size, statusesOf(strategy), codesOf(strategy)]).toEqual([
      0,
      ['Completed', 'Completed'],
      [],
    ]);
  });

  test('what covers nothing is refused', () =>
    expect(statusesOf(run(flat(2), { 1: aim(5, fit) }, { cash: 50 }))).toEqual(['Margin']));
});

describe('accounts', () => {
  test('cash: a sale stops at flat', () => {
    const strategy = run(flat(4), { 1: aim(10), 2: aim(-5), 3: aim(-5) }, { account: { type: 'cash' } });
    expect([strategy.position.size, statusesOf(strategy), codesOf(strategy)]).toEqual([
      0,
      ['Completed', 'Rejected', 'Rejected'],
      ['refused'],
    ]);
  });

  test("cash: not even a bracket's exit sells short", () => {
    const script = {
      1: (s) => s.buy_bracket({ stopprice: 95, limitprice: 110, tradeid: 1 }),
      2: (s) => s.close(),
    };
    expect(run(daily([100, 100, 100, 90]), script, { account: { type: 'cash' } }).position.size).toBe(0);
  });

  test.each([1, -1])('margin: up to the limit, and no further (%i)', (sign) => {
    expect([200, 201].map((size) => statusesOf(run(flat(2), { 1: aim(sign * size) }, margin(2)))[0])).toEqual(
      ['Completed', 'Margin'],
    );
  });

  test('margin: the check and cheat-on-close do not see the next open', () => {
    // At 99 all 200 units need 9,900, which is the value.
    expect(run(daily([100, 100, 99]), { 1: aim(100), 2: aim(200) }, margin(2)).position.size).toBe(200);
    const feeds = [named('a', [100, 100, 80]), named('b', [100, 100, 100])];
    const strategy = run(feeds, { 1: aim(100), 2: aim(100, { data: 'b' }) }, { ...margin(2), coc: true });
    expect(statusesOf(strategy)).toEqual(['Completed', 'Completed']);
  });

  test('interest on cash and on the loan, by calendar days and before the fills', () => {
    const feed = named('a', [100, 100, null, null, 100]);
    const account = { type: 'margin', cash_rate: 0.0365, loan_rate: 0.073 } as const;
    const { journal } = run(feed, { 1: aim(150), 2: aim(0) }, { account });
    // A day on 10,000 earns 1, and three on −4,999 cost 0.06 %.
    expect(journal.costs.interest).toBeCloseTo(-1 + 2.9994, 10);
  });
});

describe.each(SIDES)('liquidation, %s', (_name, side) => {
  // 400 units from 100 on 10,000, with a maintenance of 0, are gone after a move of 25.
  const play = (bars, later = {}) =>
    run(
      daily(side.bars([100, 100, ...bars])),
      { 1: aim(side.sign * 400), ...later },
      { ...margin(10, 0), cash: 10_000 },
    );
  const stop = (price: number) => ({ 2: (s) => side.leave(s, { size: 400, exectype: 'Stop', price }) });
  const outcome = (strategy) => [fillsOf(strategy).slice(1), codesOf(strategy).includes('liquidated')];
  const at = (price: number, liquidated: boolean) => [side.fills([[3, -400, price]]), liquidated];
  const dip = [100, 100, 70, 100];

  test('inside the bar', () => expect(outcome(play([dip]))).toEqual(at(75, true)));
  test('not a hair before', () => expect(outcome(play([[100, 100, 75.01, 100]]))).toEqual([[], false]));
  test('at the open after a gap', () => expect(outcome(play([60]))).toEqual(at(60, true)));
  test('a nearer stop comes first', () => {
    expect([outcome(play([dip], stop(80))), outcome(play([60], stop(80)))]).toEqual([
      at(80, false),
      at(60, false),
    ]);
  });
  test('a further one does not', () => {
    expect([outcome(play([dip], stop(72))), outcome(play([60], stop(72)))]).toEqual([
      at(75, true),
      at(60, true),
    ]);
  });
  test('nor does an order at the close', () => {
    const strategy = play([dip], { 2: (s) => s.close({ exectype: 'Close' }) });
    expect([outcome(strategy), statusesOf(strategy)[1]]).toEqual([at(75, true), 'Canceled']);
  });
  test('nothing trades its way out of a gap', () => {
    for (const call of [aim(side.sign * 10), (s) => s.rebalance({ data0: side.sign })]) {
      const strategy = run(
        daily(side.bars([100, 100, 77, 77])),
        { 1: aim(side.sign * 400), 2: call },
        margin(10),
      );
      expect(outcome(strategy)).toEqual(at(77, true));
    }
  });
  test('what is added at the close did not see the low', () => {
    const strategy = play([[100, 100, 80, 100]], {
      2: (s) => side.enter(s, { size: 400, exectype: 'Close' }),
    });
    expect([strategy.position.size, codesOf(strategy)]).toEqual([side.sign * 800, []]);
  });
  test('several positions are judged at the open and the close', () => {
    const feeds = ['a', 'b'].map((name) =>
      named(name, side.bars([100, 100, [100, 100, 50, 100], [100, 100, 77, 77]])),
    );
    const strategy = run(
      feeds,
      { 1: (s) => s.rebalance({ a: 2 * side.sign, b: 2 * side.sign }) },
      margin(10),
    );
    expect(fillsOf(strategy).slice(2)).toEqual(
      side.fills([
        [4, -200, 77],
        [4, -200, 77],
      ]),
    );
  });
});

describe.each(SIDES)('%s positions over time', (_name, side) => {
  test('a roll pays fees, and keeps the exits at their distance', () => {
    const old = named('old', side.bars([100, 100, 100]));
    const next = named('new', side.bars([110.1, 110.1, 110.1, 110.1, [110.1, 110.1, 105.2, 110.1]]));
    const strategy = run(
      [],
      { 1: (s) => side.bracket(s, { stopprice: 95.1, limitprice: 105 }) },
      {
        scheme: { margin: 500, commission: 1 },
        more: (cerebro) => cerebro.rolloverdata(old, next, { roll: true }),
      },
    );
    expect(fillsOf(strategy)).toEqual(
      side.fills([
        [2, 10, 100],
        [4, -10, 100],
        [4, 10, 110.1],
        [5, -10, 105.2],
      ]),
    );
    expect([valueOf(strategy), codesOf(strategy)]).toEqual([10_000 - 49 - 40, []]);
  });

  test('without it the gap is a warning, if it is held', () => {
    const more = (cerebro) =>
      cerebro.rolloverdata(named('old', [100, 100]), named('new', [110, 110, 110, 110]));
    expect([1, 2].map((step) => codesOf(run([], { [step]: (s) => side.enter(s) }, { more })))).toEqual([
      ['roll-gap'],
      [],
    ]);
  });

  test('flat at the close, also on a half day', () => {
    const times = ['01T10:00', '01T11:00', '01T13:00', '02T10:00', '02T16:00'];
    const feed = timed(Object.fromEntries(times.map((time, i) => [`2024-01-${time}`, side.price(100 + i)])), {
      sessionend: '16:00',
    });
    const script = {
      1: (s) => side.bracket(s, { exectype: 'Market', stopprice: 90, limitprice: 120 }),
      3: (s) => side.enter(s),
    };
    const strategy = run(feed, script, { more: ({ broker }) => broker.set_flat_at_close(true) });
    expect(fillsOf(strategy)).toEqual(
      side.fills([
        [2, 10, 101],
        [3, -10, 102],
        [4, 10, 103],
        [5, -10, 104],
      ]),
    );
    expect([statusesOf(strategy).slice(1, 3), codesOf(strategy)]).toEqual([['Canceled', 'Canceled'], []]);
  });

  test.each<[string, (s: bt.Strategy) => unknown]>([
    ['an order', (s) => side.enter(s)],
    ['a rebalance', (s) => s.rebalance({ data0: side.sign * 0.105 })],
  ])('flat at the close keeps %s under cheat-on-close for the next open', (_, enter) => {
    const times = ['01T10:00', '01T16:00', '02T10:00', '02T16:00'];
    const bars = Object.fromEntries(times.map((time, i) => [`2024-01-${time}`, side.price(100 + i)]));
    for (const rules of ['market', 'backtrader'] as const) {
      const more = ({ broker }) => broker.set_flat_at_close(true);
      const strategy = run(timed(bars, { sessionend: '16:00' }), { 2: enter }, { rules, coc: true, more });
      expect(fillsOf(strategy)).toEqual(
        side.fills([
          [3, 10, 102],
          [4, -10, 103],
        ]),
      );
      expect(codesOf(strategy)).toEqual([]);
    }
  });
});

describe('other accounts and feeds', () => {
  test('compensate trades one feed for the position of another', () => {
    const [a, b] = [named('a', [100, 100, 100]), named('b', [50, 50, 120])];
    b.compensate(a);
    const strategy = run([a, b], { 1: aim(10), 2: (s) => s.sell({ data: b, size: 10 }) });
    expect([dealsOf(strategy), valueOf(strategy), strategy.getposition(b).size]).toEqual([
      ['2 a 10@100', '3 a -10@120'],
      10_200,
      0,
    ]);
    expect(() => run([a, b], { 1: (s) => s.rebalance({ b: 1 }) })).toThrow(/compensates "a"/);
  });

  test('past orders fill at their own prices, with fees and no spread', () => {
    const more = (cerebro) =>
      cerebro.add_order_history(
        [
          [day(1), 10, 90],
          [day(2), -10, 120],
        ],
        { notify: false },
      );
    const strategy = run(flat(3), {}, { instrument: { taker: 0.01, spread: 1 }, slippage: 1, more });
    expect([valueOf(strategy), strategy.orders.length, strategy.trades.length]).toEqual([10_279, 0, 2]);
  });

  test("a fund's history sets the value", () => {
    const more = (cerebro) =>
      cerebro.set_fund_history([
        [day(0), 10, 5000],
        [day(2), 12, 9000],
      ]);
    const strategy = run(flat(3), {}, { more });
    const { journal, broker } = strategy;
    // 250 new shares at 12 are no profit.
    expect(bt.run_result(strategy).performance).toMatchObject({
      total_return: expect.closeTo(0.2, 12),
      net_deposits: 3000,
    });
    expect([[...journal.value], [...journal.fundvalues()], broker.fundshares]).toEqual([
      [5000, 5000, 9000],
      [10, 10, 12],
      750,
    ]);
  });
});

test('pending has what the next bar can fill, and reading it says nothing', () => {
  const strategy = run([named('a', [100, 100]), named('b', [9000, 9000])], {
    1: (s) => s.buy({ exectype: 'Limit', price: 1, valid: bt.Order.DAY }),
    2: (s) => {
      s.cancel(s.buy_bracket({ stopprice: 90, limitprice: 110 })[0]);
      s.sell({ size: 2, exectype: 'Stop', price: 90, valid: bt.Order.DAY });
      s.rebalance({ a: 0.5, b: 0.5 });
      return s.journal.pending;
    },
  });
  expect(strategy.journal.pending).toEqual([
    { feed: 'a', side: 'buy', size: 50, exectype: 'Market', price: null },
    { feed: 'a', side: 'sell', size: 2, exectype: 'Stop', price: 90 },
  ]);
  expect(codesOf(strategy)).not.toContain('whole-units');
});

test('a target that lies exactly on a lot is met, however little is missing', () => {
  for (const held of [99.9, 99.99, 99.997, 100.003, 100.1]) {
    const script = { 1: (s) => s.buy({ size: held }), 2: (s) => s.order_target_value({ target: 110 }) };
    const strategy = run(daily([1.1, 1.1, 1.1]), script, { instrument: { lot: 0.001 } });
    expect([strategy.position.size, codesOf(strategy)]).toEqual([100, []]);
  }
});
