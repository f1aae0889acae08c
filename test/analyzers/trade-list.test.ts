import * as bt from 'cerebro-ts';
import { daily, day, timed } from '../support.js';
import { analyze, near, orders } from './support.js';

const list = (...args: [Parameters<typeof analyze>[1], Parameters<typeof analyze>[2]]) =>
  analyze(bt.analyzers.TradeList, ...args).result;

test('a trade that scales in and out has average prices, and a reversal starts another', () => {
  const { closed, open } = list(daily([10, 10, 13, 16, 12, 11]), {
    script: orders({ 1: 2, 2: 1, 3: -1, 4: -5 }),
  });
  expect(closed).toEqual([
    near({
      ref: 1,
      feed: closed[0].feed,
      side: 'long',
      size: 3,
      entry_time: day(1),
      entry_step: 1,
      entry_price: 11,
      exit_time: day(4),
      exit_step: 4,
      exit_price: 40 / 3,
      pnl: 7,
      commission: 0,
      pnlcomm: 7,
      dividends: 0,
      return: 7 / 33,
      bars: 3,
      mfe: 15,
      mae: 0,
      entry_info: {},
      exit_info: {},
      exit_type: 'Market',
    }),
  ]);
  expect(open).toMatchObject([
    { ref: 2, side: 'short', size: 3, entry_price: 12, exit_price: 11, exit_time: day(5), pnl: 3, bars: 1 },
  ]);
});

describe('excursions count only prices met while the trade was open', () => {
  const bars = [100, [100, 104, 90, 99], [99, 103, 97, 101], [101, 120, 80, 102]];
  test.each<[string, object, object, number, number]>([
    ['from open to open', {}, {}, 4, -10],
    ['from a limit inside the bar', { exectype: 'Limit', price: 95 }, {}, 8, 0],
    ['to a stop inside the bar', {}, { exectype: 'Stop', price: 85 }, 4, -15],
    ['from close to close', { exectype: 'Close' }, { exectype: 'Close' }, 21, -19],
  ])('%s', (_name, entry, exit, mfe, mae) => {
    const script = { 1: (s) => s.buy(entry), 3: (s) => s.sell(exit) };
    expect(list(daily(bars), { script }).closed).toMatchObject([{ mfe, mae }]);
  });
});

test("a future's profit, return and excursions use its multiplier", () => {
  const setUp = (cerebro) => cerebro.broker.setcommission({ margin: 100, mult: 10, commission: 2 });
  const { open } = list(daily([50, 50, [50, 53, 44, 46]]), { script: orders({ 1: -2 }), setUp });
  expect(open).toMatchObject([{ pnl: 80, commission: 4, pnlcomm: 76, return: 0.076, mfe: 120, mae: -60 }]);
});

test('a split restates the entry, and dividends are shown apart', () => {
  const actions = {
    splits: [{ date: day(2), ratio: 2 }],
    dividends: [1, 3].map((i) => ({ date: day(i), amount: 1 })),
  };
  const { closed } = list(daily([100, 100, 51, 55], actions), { script: orders({ 1: 3, 3: -6 }) });
  expect(closed).toMatchObject([
    { size: 6, entry_price: 50, exit_price: 55, pnl: 30, dividends: 6, mfe: 30, mae: 0 },
  ]);
});

test("an open trade on a feed that has ended is valued at that feed's last close", () => {
  const feeds = [
    daily([1, 1, 1, 1, 1], { name: 'a' }),
    timed({ [day(0)]: 10, [day(1)]: 10, [day(3)]: 12 }, { name: 'b' }),
  ];
  const { open } = list(feeds, { script: { 1: (s) => s.buy({ data: 'b' }) } });
  expect(open).toMatchObject([{ feed: 'b', exit_price: 12, pnl: 2, bars: 1, mfe: 2 }]);
});

test.each(['buy', 'sell'])('a row carries its first and last order, after a %s', (side) => {
  const [stop, far] = side === 'buy' ? [95, 94] : [105, 106];
  const script = {
    1: (s) => s[side]({ info: { reason: 'dip' } }),
    2: (s) => s[side]({ info: { reason: 'more' } }),
    3: (s) => s.close({ exectype: 'Stop', price: stop, info: { reason: 'loss' } }),
    4: (s) => s.buy({ info: { reason: 'again' } }),
  };
  const bars = [100, 100, 100, [100, Math.max(100, far), Math.min(100, far), far], 100];
  expect(list(daily(bars), { script })).toMatchObject({
    closed: [{ entry_info: { reason: 'dip' }, exit_info: { reason: 'loss' }, exit_type: 'Stop' }],
    open: [{ entry_info: { reason: 'again' }, exit_info: null, exit_type: null }],
  });
});

test('of an info, only what survives JSON is kept', () => {
  const script = {
    1: (s) =>
      s.buy({ info: { feed: s.data, self: s, call: () => 1, at: new Date(0), deep: { list: [1, NaN] } } }),
  };
  expect(list(daily([1, 1]), { script }).open[0].entry_info).toEqual({
    at: '1970-01-01T00:00:00.000Z',
    deep: { list: [1, null] },
  });
});
