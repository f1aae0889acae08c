import * as bt from 'cerebro-ts';
import { daily } from '../support.js';

function fillsOf(Class, params, ...feeds: bt.DataFeed[]) {
  const cerebro = new bt.Cerebro().addstrategy(Class, params);
  for (const feed of feeds) cerebro.adddata(feed);
  return cerebro
    .run()[0]
    .journal.fills.map(({ step, data, size, price }) => [step + 1, data.name, size, price]);
}

const series = (bars: number, price: (bar: number) => number) =>
  Array.from({ length: bars }, (_, bar) => price(bar));

test('BuyAndHold buys equal amounts once', () => {
  expect(fillsOf(bt.strategies.BuyAndHold, {}, daily([10, 10, 20]), daily([50, 50, 1]))).toEqual([
    [2, 'data0', 475, 10],
    [2, 'data1', 95, 50],
  ]);
});

test('SmaCross buys a cross up and sells a cross down', () => {
  expect(fillsOf(bt.strategies.SmaCross, { fast: 1, slow: 2 }, daily([12, 9, 10, 10, 8, 7]))).toEqual([
    [4, 'data0', 950, 10],
    [6, 'data0', -950, 7],
  ]);
});

test('RsiReversion buys a fall and sells its recovery', () => {
  expect(fillsOf(bt.strategies.RsiReversion, { period: 2 }, daily([12, 11, 10, 10, 14, 15]))).toEqual([
    [4, 'data0', 950, 10],
    [6, 'data0', -950, 15],
  ]);
});

test('DonchianBreakout takes its target, four ATRs up', () => {
  const quiet = Array(20).fill([99, 99.5, 98.5, 99]);
  const feed = daily([...quiet, [99, 100, 99, 100], 100, [100, 105, 100, 100]]);
  expect(fillsOf(bt.strategies.DonchianBreakout, {}, feed)).toEqual([
    [22, 'data0', 95, 100],
    [23, 'data0', -95, 104],
  ]);
});

test('MomentumRotation moves to the strongest feed each month', () => {
  const early = daily(
    series(62, (bar) => (bar < 30 ? 90 : bar < 40 ? 100 : 95)),
    { name: 'early' },
  );
  const late = daily(
    series(62, (bar) => (bar < 55 ? 40 : 50)),
    { name: 'late' },
  );
  expect(fillsOf(bt.strategies.MomentumRotation, { period: 10, top: 1 }, late, early)).toEqual([
    [33, 'early', 95, 100],
    [62, 'early', -95, 95],
    [62, 'late', 180, 50],
  ]);
});

test.each([
  ['a coin that costs more than the account', [40_000, 40_000], 0.2375],
  ['a gap up', [100, 200], 50],
  ['a price under 0', [-10, -10], 950],
  ['a first price of 0', [0, 10, 10], 950],
])('BuyAndHold trades on %s', (_name, prices, size) => {
  expect(fillsOf(bt.strategies.BuyAndHold, {}, daily(prices)).map((fill) => fill[2])).toEqual([size]);
});

test('MomentumRotation leaves an ended feed, and takes one timeframe of a symbol', () => {
  const gone = daily(
    series(50, (bar) => 10 + bar),
    { name: 'gone' },
  );
  const slow = daily(
    series(100, (bar) => 100 + bar / 10),
    { name: 'slow' },
  );
  const cerebro = new bt.Cerebro().adddata(gone).adddata(slow);
  cerebro.resampledata(slow, { timeframe: 'Weeks', name: 'weekly' });
  const [{ journal, notices }] = cerebro
    .addstrategy(bt.strategies.MomentumRotation, { period: 2, top: 2 })
    .run();
  expect(
    journal.fills
      .filter(({ data }) => data !== slow)
      .map(({ step, data, size }) => [step, data.name, Math.sign(size)]),
  ).toEqual([
    [32, 'gone', 1],
    [51, 'gone', -1],
  ]);
  expect(notices.filter(({ level }) => level === 'warning')).toEqual([]);
});

test("MA_CrossOver trades the sizer's size on the crosses of the average that it is given", () => {
  const feed = daily([12, 9, 10, 10, 8, 7]);
  const params = { fast: 1, slow: 2, _movav: bt.indicators.WMA };
  expect(fillsOf(bt.strategies.SMA_CrossOver, params, feed).map((fill) => fill[2])).toEqual([1, -1]);
});
