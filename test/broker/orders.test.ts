import * as bt from 'cerebro-ts';
import { daily, day, play, timed } from '../support.js';

const { Limit, Stop, StopLimit, StopTrail, Market, Close } = bt.Order;
const fillsOf = (strategy) => strategy.journal.fills.map(({ step, size, price }) => [step + 1, size, price]);

describe('deliberate differences', () => {
  test('only the unaffordable order is refused', () => {
    const { events } = play(daily([100, 100]), { 1: (s) => [s.buy({ size: 1000 }), s.buy({ size: 10 })] });
    expect(events).toEqual(['2:1:Submitted', '2:2:Submitted', '2:1:Margin', '2:2:Accepted', '2:2:Completed']);
  });

  test('the low caps a sell limit that slips', () => {
    const strategy = play(
      daily([100, [100, 101, 99.5, 100]]),
      { 1: (s) => s.sell({ exectype: Limit, price: 90 }) },
      ({ broker }) => broker.set_slippage_fixed(2),
    );
    expect(fillsOf(strategy)).toEqual([[2, -1, 99.5]]);
  });

  test('a trade that crosses zero under its tradeid closes, and a new one opens', () => {
    const { trades } = play(
      daily([10, 10, 12, 12]),
      {
        1: (s) => [s.buy({ size: 50 }), s.buy({ size: 5, tradeid: 1 })],
        2: (s) => s.sell({ size: 8, tradeid: 1 }),
      },
      ({ broker }) => broker.setcommission({ commission: 1, commtype: 'COMM_FIXED' }),
    );
    expect(
      trades
        .slice(2)
        .map(({ tradeid, status, size, pnl, commission }) => [tradeid, status, size, pnl, commission]),
    ).toEqual([
      [1, 'Closed', 0, 10, 10],
      [1, 'Open', -3, 0, 3],
    ]);
  });

  test.each([true, false])('an order is cancelled on the bar that made it (checksubmit %s)', (check) => {
    const strategy = play(daily([10, 10]), { 1: (s) => s.cancel(s.buy()) }, (c) =>
      c.broker.set_checksubmit(check),
    );
    expect(strategy.events).toEqual([check ? '2:1:Submitted' : '2:1:Accepted', '2:1:Canceled']);
    expect(strategy.position.size).toBe(0);
  });

  test('an order is matched only when its own feed has a new bar', () => {
    const closedOnDay2 = timed({
      [day(0)]: [100, 101, 90, 100],
      [day(2)]: 100,
      [day(3)]: [100, 100, 94, 96],
    });
    const strategy = play([closedOnDay2, daily([1, 1, 1, 1])], {
      1: (s) => s.buy({ exectype: Limit, price: 95 }),
    });
    expect(fillsOf(strategy)).toEqual([[4, 1, 95]]);
  });

  test('ten fees of 0.1 cost exactly 1', () => {
    const script = Object.fromEntries(
      Array.from({ length: 10 }, (_, i) => [i + 1, (s) => (i % 2 ? s.close() : s.buy())]),
    );
    const { broker } = play(daily(Array(11).fill(33.33)), script, (c) =>
      c.broker.setcommission({ commission: 0.1, commtype: 'COMM_FIXED' }),
    );
    expect(broker.getcash()).toBe(9999);
  });
});

describe('orders', () => {
  test('notifications are snapshots, while the returned order stays current', () => {
    let order;
    const { orders } = play(daily([10, 11]), {
      1: (s) => (order = s.buy({ size: 3, info: { why: 'dip' } })),
    });
    expect(orders.map(({ status, executed }) => [status, executed.size])).toEqual([
      ['Submitted', 0],
      ['Accepted', 0],
      ['Completed', 3],
    ]);
    expect(order.status).toBe(order.Completed);
    expect(order.executed).toMatchObject({ price: 11, remsize: 0, value: 33, psize: 3, pprice: 11 });
    expect([order.isbuy(), order.alive(), orders[0].alive(), orders[2].info]).toEqual([
      true,
      false,
      true,
      { why: 'dip' },
    ]);
    expect(JSON.parse(JSON.stringify(order))).toMatchObject({ ref: 1, data: 'data0' });
  });

  test('a size of 0 makes no order, and neither does closing when flat', () => {
    const made: unknown[] = [];
    play(daily([10]), {
      1: (s) => made.push(s.buy({ size: 0 }), s.close(), s.order_target_size({ target: 0 })),
    });
    expect(made).toEqual([null, null, null]);
  });

  test('fractional sizes close without dust', () => {
    const strategy = play(daily([7, 7, 7, 7]), {
      1: (s) => [s.buy({ size: 1 / 3 }), s.buy({ size: 1000.1 }), s.buy({ size: 0.2 })],
      2: (s) => s.sell({ size: s.position.size }),
    });
    expect(strategy.position).toEqual({ size: 0, price: 0 });
    expect(strategy.broker.getcash()).toBe(10_000);
    expect(strategy.trades.map((trade) => trade.status)).toEqual(['Open', 'Closed']);
  });

  test('all the cash can be spent, whichever way cash / price rounds', () => {
    for (const price of [3, 7, 11, 13, 17, 19, 23]) {
      const strategy = play(daily([price, price]), { 1: (s) => s.buy() }, (c) =>
        c.addsizer(bt.sizers.AllInSizer),
      );
      expect(strategy.position.size).toBe(Number((10_000 / price).toPrecision(15)));
    }
  });

  test('open orders are listed until they end, and a snapshot can cancel', () => {
    const seen: number[][] = [];
    const look = (s) => seen.push(s.broker.get_orders_open().map((order) => order.ref));
    play(daily([10, 10, 10]), {
      1: (s) => [s.buy({ exectype: Limit, price: 1 }), s.buy(), look(s)],
      2: (s: any) => [look(s), s.cancel(s.orders[0]), look(s)],
    });
    expect(seen).toEqual([[1, 2], [1], []]);
  });

  test.each([
    [{ days: 1 }, '3:1:Expired', 'market'],
    [`${day(2)}T23:59:59.999`, '4:1:Expired', 'market'],
    [new Date(`${day(2)}T12:00Z`), '3:1:Expired', 'market'],
    [bt.Order.DAY, '3:1:Expired', 'market'],
    [bt.Order.DAY, '2:1:Expired', 'backtrader'],
  ] as const)('valid %j gives %s under %s rules', (valid, last, rules) => {
    const { events } = play(
      daily([10, 10, 10, 10]),
      {
        1: (s) => s.buy({ exectype: Limit, price: 1, valid }),
      },
      undefined,
      { rules },
    );
    expect(events.at(-1)).toBe(last);
  });

  test("a Close order takes the session's last close when no bar lies on its end", () => {
    const feed = timed(
      { '2024-01-01T15:57': 10, '2024-01-01T15:58': 11, '2024-01-01T15:59': 12, '2024-01-02T09:31': 13 },
      { sessionend: '16:00' },
    );
    expect(fillsOf(play(feed, { 1: (s) => s.buy({ exectype: Close }) }))).toEqual([[4, 1, 12]]);
  });

  test('trade history is kept on request', () => {
    const script = { 1: (s) => s.buy({ size: 2 }), 2: (s) => s.buy({ size: 2 }), 3: (s) => s.close() };
    const closed = play(daily([10, 10, 12, 15]), script, undefined, { tradehistory: true }).trades[1];
    expect(
      closed.history.map(({ event, status }) => [
        event.size,
        event.price,
        status.size,
        status.price,
        status.pnl,
      ]),
    ).toEqual([
      [2, 10, 2, 10, 0],
      [2, 12, 4, 11, 0],
      [-4, 15, 0, 11, 16],
    ]);
    expect([closed.open_datetime().toISODate(), closed.close_datetime().toISODate(), closed.barlen]).toEqual([
      day(1),
      day(3),
      2,
    ]);
    expect(play(daily([10, 10, 12, 15]), script).trades[1].history).toEqual([]);
  });
});

describe('groups', () => {
  const bars = daily([100, 100, [100, 111, 100, 110]]);

  test('a bracket made by hand equals buy_bracket', () => {
    const byHand = play(bars, {
      1: (s) => {
        const parent = s.buy({ exectype: Limit, price: 100, transmit: false });
        s.sell({ exectype: Stop, price: 90, parent, transmit: false });
        s.sell({ exectype: Limit, price: 110, parent });
      },
    });
    const built = play(bars, { 1: (s) => s.buy_bracket({ price: 100, stopprice: 90, limitprice: 110 }) });
    expect(byHand.events).toEqual(built.events);
    expect(built.events.slice(-3)).toEqual(['2:1:Completed', '3:3:Completed', '3:2:Canceled']);
  });

  // The entry's open is beyond the limit, so under the market's rules that fills on the same bar.
  test.each([
    ['market', '3:2:Completed'],
    ['backtrader', '4:2:Completed'],
  ] as const)('children added to a transmitted parent wait for it (%s)', (rules, exit) => {
    let parent;
    const { events } = play(
      daily([100, 100, 95, [95, 120, 95, 120]]),
      {
        1: (s) => (parent = s.buy({ exectype: Limit, price: 95 })),
        2: (s) => s.sell({ exectype: Limit, price: 90, parent }),
        3: (s) => s.sell({ exectype: Stop, price: 50, parent }),
      },
      undefined,
      { rules },
    );
    expect(events.filter((event) => /Completed|Canceled/.test(event))).toEqual([
      '3:1:Completed',
      exit,
      '4:3:Canceled',
    ]);
  });

  test('a child of a cancelled parent is rejected', () => {
    const { events } = play(bars, {
      1: (s) => {
        const parent = s.buy();
        s.cancel(parent);
        s.sell({ exectype: Stop, price: 90, parent });
      },
    });
    expect(events.at(-1)).toBe('2:2:Rejected');
  });

  test('a bracket cancelled on its own bar leaves nothing behind', () => {
    const strategy = play(bars, {
      1: (s) => s.cancel(s.buy_bracket({ price: 100, stopprice: 90, limitprice: 110 })[0]),
    });
    expect(strategy.events.slice(3)).toEqual(['2:1:Canceled', '2:2:Rejected', '2:3:Rejected']);
  });

  test('a bracket can have a trailing stop and no target', () => {
    const strategy = play(daily([100, 100, 110, [110, 110, 100, 100]]), {
      1: (s) =>
        s.buy_bracket({
          exectype: Market,
          stopexec: StopTrail,
          stopargs: { trailamount: 5 },
          limitexec: null,
        }),
    });
    expect(fillsOf(strategy)).toEqual([
      [2, 1, 100],
      [4, -1, 105],
    ]);
  });

  test('orders that name the same completed order as oco exclude each other', () => {
    const { journal } = play(daily([100, 100, 100]), {
      1: (s) => s.buy(),
      2: (s) => [90, 95].map((price) => s.sell({ exectype: Limit, price, oco: s.journal.orders[0] })),
    });
    expect(journal.orders.map((order) => order.status)).toEqual(['Completed', 'Completed', 'Canceled']);
  });

  test('cancelling a new OCO member cancels the others', () => {
    const { events } = play(bars, {
      1: (s) => {
        const first = s.buy({ exectype: Limit, price: 100 });
        s.buy({ exectype: Stop, price: 100, oco: first });
        s.cancel(first);
      },
    });
    expect(events.slice(2)).toEqual(['2:1:Canceled', '2:2:Canceled']);
  });

  test("cancelling a bracket's entry through OCO takes its exits along", () => {
    const strategy = play(bars, {
      1: (s) => s.buy_bracket({ price: 50, stopprice: 40, limitprice: 60, oargs: { oco: s.buy() } }),
    });
    expect(strategy.journal.orders.map((order) => order.status)).toEqual([
      'Completed',
      'Canceled',
      'Canceled',
      'Canceled',
    ]);
  });
});

test.each<[(s: any) => unknown, RegExp]>([
  [(s) => s.buy({ exectype: StopLimit, price: 1 }), /needs a limit.*plimit/],
  [(s) => s.buy({ exectype: Limit, price: 1, plimit: 2 }), /has no plimit/],
  [(s) => s.buy({ exectype: StopTrail }), /trailamount or trailpercent/],
  [(s) => s.buy({ exectype: StopTrail, trailpercent: 2 }), /fraction, such as 0.02/],
  [(s) => s.buy({ trailamount: 2 }), /does not trail/],
  [(s) => s.buy({ exectype: 'limit', price: 1 }), /Did you mean "Limit"/],
  [(s) => s.buy({ size: NaN }), /size must be a finite number, but it is NaN/],
  [(s) => s.buy({ exectype: Limit, price: NaN }), /price must be a finite number/],
  [(s) => s.buy({ exectype: Limit, price: s.data.close }), /price must be a finite number/],
  [(s) => s.buy({ szie: 1 }), /Did you mean "size"/],
  [(s) => s.buy(10), /by name in one object, as in \{ size: … \}/],
  [(s) => s.close(s.data), /by name in one object/],
  [(s) => s.buy({ data: 'nope' }), /Unknown feed: "nope".*data0/],
  [(s) => s.buy({ data: daily([1]) }), /not in this run/],
  [(s) => s.buy({ valid: 3 }), /duration such as \{ days: 3 \}/],
  [(s) => s.buy({ valid: { dyas: 3 } }), /Did you mean "days"/],
  [(s) => s.buy({ valid: '2024-02-30' }), /real ISO date/],
  [(s) => s.buy({ oco: 1 }), /oco must be an order/],
  [(s) => s.order_target_percent({ target: NaN }), /target of order_target_percent\(\) must be a finite/],
  [(s) => s.order_target_percent(0.5), /as in \{ target: … \}/],
  [(s) => s.buy_bracket({ price: 10, limitprice: 12 }), /needs a stopprice/],
  [(s) => s.buy_bracket({ price: 10, stopprice: 12, limitprice: 8 }), /Swap them/],
  [(s) => s.cancel([]), /one order/],
  [(s) => s.broker.getvalue(s.data), /list of feeds/],
  [(s) => s.broker.setcash(5), /Use add_cash/],
])('refused at the call: %s', (call, message) => {
  expect(() => play(daily([10, 10]), { 1: call })).toThrow(message);
});

test('an order kept from an earlier run does not cancel the one with its number', () => {
  const [old] = play(daily([100, 100]), { 1: (s) => s.buy() }).journal.orders;
  expect(play(daily([100, 100]), { 1: (s) => [s.buy(), s.cancel(old)] }).position.size).toBe(1);
});
