import * as bt from 'cerebro-ts';
import { daily, day, play, type Script, timed } from '../support.js';

const dividends = [{ date: day(2), amount: 0.5 }];
const splits = [{ date: day(2), ratio: 4 }];

test.each([
  ['credited when long', { 1: (s) => s.buy({ size: 10 }) }, 10_005],
  ['charged when short', { 1: (s) => s.sell({ size: 10 }) }, 9995],
  ['not paid on units bought on the ex-date', { 2: (s) => s.buy({ size: 10 }) }, 10_000],
  ['paid on units sold on the ex-date', { 1: (s) => s.buy({ size: 10 }), 2: (s) => s.close() }, 10_005],
])('a dividend is %s', (_name, script, value) => {
  expect(play(daily([100, 100, 100, 100], { dividends }), script).broker.getvalue()).toBe(value);
});

test('a split rescales the position, its trade and open orders, and value does not jump', () => {
  const strategy = play(daily([100, 100, 25, 25, [25, 31, 25, 30]], { splits }), {
    1: (s) => s.buy_bracket({ size: 10, price: 100, stopprice: 80, limitprice: 120 }),
  });
  expect([...strategy.journal.value]).toEqual([10_000, 10_000, 10_000, 10_000, 10_200]);
  expect(strategy.journal.fills.map(({ size, price }) => [size, price])).toEqual([
    [10, 100],
    [-40, 30],
  ]);
  expect(strategy.trades[1]).toMatchObject({ isclosed: true, price: 25, pnl: 200 });
});

test('an order made the evening before a split closes the whole position', () => {
  const strategy = play(daily([99, 99, 297], { splits: [{ date: day(2), ratio: 1 / 3 }] }), {
    1: (s) => s.buy({ size: 7 }),
    2: (s) => s.close(),
  });
  expect(strategy.position.size).toBe(0);
  expect(strategy.broker.getvalue()).toBeCloseTo(10_000, 9);
});

test('a trailing stop keeps its distance through a split', () => {
  const strategy = play(daily([100, 100, 30, [30, 30, 20, 20]], { splits }), {
    1: (s) => s.sell({ exectype: bt.Order.StopTrail, trailamount: 8 }),
  });
  expect(strategy.journal.fills.map(({ size, price }) => [size, price])).toEqual([[-4, 28]]);
});

test('columns count only when the feed opts in', () => {
  const dataname = [100, 100, 50].map((close, i) => ({
    datetime: day(i),
    close,
    dividends: i === 2 ? 1 : 0,
    splits: i === 2 ? 2 : 0,
  }));
  const valueWith = (options) =>
    play(new bt.feeds.ArrayData({ dataname, ...options }), {
      1: (s) => s.buy({ size: 10 }),
    }).broker.getvalue();
  expect([valueWith({}), valueWith({ splits: true }), valueWith({ splits: true, dividends: true })]).toEqual([
    9500, 10_000, 10_020,
  ]);
});

test('a resampled bar with a split inside it is priced in the new units', () => {
  const prices = [...Array(16).fill(100), ...Array(6).fill(25)];
  const { journal } = play([], { 1: (s) => s.buy({ size: 10 }) }, (c) =>
    c.resampledata(daily(prices, { splits: [{ date: day(16), ratio: 4 }] }), { timeframe: 'Weeks' }),
  );
  expect([...journal.value]).toEqual([10_000, 10_000, 10_000, 10_000]);
});

test('a split that the prices already include is refused', () => {
  expect(() => play(daily([25, 25, 25], { splits }))).toThrow(/already include the split/);
});

test('a missing column is refused', () => {
  expect(() => play(daily([25, 25], { dividends: true }))).toThrow(/has no dividends column/);
});

describe('a fill at the close before the date, booked on the date', () => {
  const overnight = (open: number, options: bt.FeedOptions) =>
    timed(
      {
        [`${day(1)}T15:58`]: 100,
        [`${day(1)}T15:59`]: 100,
        [`${day(1)}T16:00`]: 100,
        [`${day(2)}T09:31`]: open,
      },
      options,
    );
  const closeAtClose: Script = {
    1: (s) => s.buy({ size: 10 }),
    2: (s) => s.close({ exectype: bt.Order.Close }),
  };

  test.each<[string, Script, number]>([
    ['a buy earns the dividend', { 2: (s) => s.buy({ size: 10 }) }, 5],
    ['a short sale owes it', { 2: (s) => s.sell({ size: 10 }) }, -5],
    ['a sale gives it up', { 1: (s) => s.buy({ size: 10 }), 2: (s) => s.close() }, 0],
  ])('under cheat-on-close, %s', (_name, script, paid) => {
    const { journal, analyzers } = play(daily([100, 100, 99.5], { dividends }), script, (c) =>
      c.addanalyzer(bt.analyzers.TradeList).broker.set_coc(true),
    );
    const { open, closed } = (analyzers.tradelist as bt.analyzers.TradeList).get_analysis();
    expect([...journal.value]).toEqual([10_000, 10_000, 10_000]);
    expect([journal.actions[0].cash, [...open, ...closed][0].dividends]).toEqual([paid, paid]);
  });

  test('a Close order gives up the dividend', () => {
    expect(play(overnight(99.5, { dividends }), closeAtClose).broker.getvalue()).toBe(10_000);
  });

  test('a Close order keeps that close through a split', () => {
    const { fills } = play(overnight(22, { splits }), closeAtClose).journal;
    expect(fills[1]).toMatchObject({ size: -40, price: 25 });
  });
});

test.each<[string, (broker: bt.Broker) => void]>([
  ['mult', (broker) => broker.setcommission({ mult: 10 })],
  ['contract', (broker) => broker.setinstrument({ contract: 10 })],
])('a dividend counts %s, also in Performance', (_name, describe) => {
  const { broker, analyzers } = play(
    daily([100, 100, 100], { dividends }),
    { 1: (s) => s.buy({ size: 2 }) },
    (cerebro) => {
      describe(cerebro.broker);
      cerebro.addanalyzer(bt.analyzers.Performance, { _name: 'all' });
    },
    { quiet: true },
  );
  expect([broker.getvalue(), analyzers.all.get_analysis().dividends]).toEqual([10_010, 10]);
});

test("a split rescales a stop-limit's limit and a partial fill, and no other feed's orders", () => {
  const other = daily([100, 100, 100]);
  const { journal } = play(
    [daily([100, [100, 100, 100, 100, 4], [25, 25, 25, 25, 8]], { splits }), other],
    {
      1: (s) => [
        s.buy({ size: 10 }),
        ...[s.data, other].map((data) => s.buy({ data, exectype: 'StopLimit', price: 120, plimit: 124 })),
      ],
    },
    ({ broker }) => broker.set_filler(new bt.fillers.FixedSize()),
  );
  expect(journal.orders).toMatchObject([
    { size: 40, executed: { size: 24, remsize: 16, price: 25 } },
    { size: 4, price: 30, plimit: 31, created: { price: 30, pricelimit: 31 } },
    { size: 1, price: 120, plimit: 124, created: { price: 120, pricelimit: 124 } },
  ]);
});

test('a split of a future with a fixed margin leaves the value alone', () => {
  const script = { 1: (s) => s.buy({ size: 2 }), 3: (s) => s.close() };
  const { journal } = play(daily([100, 100, 25, 25], { splits }), script, ({ broker }) =>
    broker.setcommission({ margin: 50 }),
  );
  expect([[...journal.value], [...journal.cash]]).toEqual([
    Array(4).fill(10_000),
    [10_000, 9900, 9600, 10_000],
  ]);
});
