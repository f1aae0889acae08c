import * as bt from 'cerebro-ts';
import { barAt, daily, day, play, scratchFolder } from '../support.js';
import { numbers, plotted, recordsOf, valuesOf } from './pages.js';

const folder = scratchFolder();
const pageOf = (...args: Parameters<typeof play>) => plotted(play(...args), folder());
const weightsOf = ({ portfolio }: ReturnType<typeof pageOf>) =>
  Object.fromEntries(portfolio!.weights.bands.map(({ label, values }) => [label, numbers(values)]));

test('a portfolio has weights, exposure and contributions, against holding all equally', () => {
  const feeds = [daily([10, 10, 20], { name: 'a' }), daily([10, 10, 5], { name: 'b' })];
  const page = pageOf(feeds, { 1: (s) => s.rebalance({ a: 0.5, b: -0.2 }) });
  // 500 of a gain 5,000, and 200 of b sold short gain 1,000.
  expect(weightsOf(page)).toEqual({ a: [0, 0.5, 0.625], b: [0, -0.2, -0.0625] });
  const { exposure, benchmark, benchmarkLabel } = page.account;
  expect([numbers(exposure!.gross!), numbers(exposure!.net)]).toEqual([
    [0, 0.7, 0.6875],
    [0, 0.3, 0.5625],
  ]);
  expect([benchmarkLabel, numbers(benchmark)]).toEqual(['Holding all 2 equally', [10_000, 10_000, 12_500]]);
  expect(recordsOf(page.portfolio!.contributions.table)).toMatchObject([
    { Feed: 'a', 'Net profit': 5000, 'Mean weight': 0.375, 'Last weight': 0.625 },
    { Feed: 'b', 'Net profit': 1000, 'Last weight': -0.0625 },
  ]);
  expect(page.headline.at(-1)).toMatchObject({ label: 'Feeds traded', value: 2, detail: '2 fills' });
});

test('a weight is what the position controls, in the currency of the account', () => {
  const prices = { future: 100, inverse: 50, foreign: 10, rate: 2 };
  const page = pageOf(
    Object.entries(prices).map(([name, price]) => daily([price, price], { name })),
    {
      1: (s) => [
        s.buy({ size: 3 }),
        s.sell({ data: s.datas[1], size: 500 }),
        s.buy({ data: s.datas[2], size: 100 }),
      ],
    },
    ({ broker }) => {
      broker.setaccount({ type: 'margin', max_leverage: 10 });
      broker.setinstrument({ name: 'future', type: 'linear', contract: 50 });
      broker.setinstrument({ name: 'inverse', type: 'inverse', contract: 100 });
      broker.setinstrument({ name: 'foreign', fx: 'rate' });
    },
  );
  expect(weightsOf(page)).toEqual({ future: [0, 1.5], inverse: [0, -0.1], foreign: [0, 0.2] });
});

test('a weight lasts through a split, and the parts add up to the net profit', () => {
  const page = pageOf(
    [
      daily([10, 10, 5], { name: 'split', splits: [{ date: day(2), ratio: 2 }] }),
      new bt.feeds.ArrayData({
        name: 'perp',
        dataname: [0, 0, 0.01].map((rate, i) => ({ ...barAt(day(i), 10), rate })),
      }),
    ],
    { 1: (s) => [s.buy({ size: 100 }), s.buy({ data: s.data1, size: 100 })] },
    ({ broker }) => broker.setinstrument({ name: 'perp', type: 'linear', funding: 'rate' }),
  );
  expect(weightsOf(page).split).toEqual([0, 0.1, 0.1001]);
  expect(valuesOf(page.portfolio!.largest.parts)).toEqual({ split: 0, perp: 0, 'Outside trades': -10 });
  expect(page.headline[0].value).toBe(-10);
});

test('of very many feeds the smallest share a band and a bar', () => {
  const feeds = Array.from({ length: 103 }, (_, i) => daily([1, 1, 2], { name: `f${i}` }));
  const page = pageOf(feeds, { 1: (s) => s.datas.map((data, i) => s.buy({ data, size: i + 1 })) });
  expect(Object.keys(weightsOf(page))).toHaveLength(101);
  expect(weightsOf(page)['Other longs'][1]).toBe(0.0006);
  expect(valuesOf(page.portfolio!.largest.parts)).toMatchObject({ f102: 103, '93 others': (93 * 94) / 2 });
});

test('one traded feed is no portfolio, and has exposure only with leverage', () => {
  const pages = [900, 1900].map((size) =>
    pageOf([daily([10, 10]), daily([1, 1])], { 1: (s) => s.buy({ size }) }, (c) =>
      c.broker.setaccount({ type: 'margin' }),
    ),
  );
  expect(
    pages.map(({ portfolio, account }) => [portfolio, account.exposure && numbers(account.exposure.net)]),
  ).toEqual([
    [undefined, undefined],
    [undefined, [0, 1.9]],
  ]);
});
