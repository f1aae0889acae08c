import { statSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { PreloadedFeed } from '../../src/feeds/data-feed.js';
import { pack, packTimes, unpack } from '../../src/report/html/model/packed.js';
import { limitsAt } from '../../src/report/html/run/limits.js';
import { runPageOf } from '../../src/report/html/run/run-report.js';
import { daily, play, scratchFolder } from '../support.js';
import { minuteFeed, numbers, plotted, recordsOf } from './pages.js';

const folder = scratchFolder();
const size = () => statSync(join(folder(), 'report.html')).size;

test('aggregation keeps the highest high, the lowest low, the deepest drawdown and a lone signal', () => {
  class Holder extends bt.Strategy {
    spike = this.data.high.gt(400);
    nextstart() {
      this.buy({ size: 50 });
    }
  }
  // Each odd bar is in the middle of its group of three.
  const odd: Record<number, object> = { 1000: { high: 500 }, 4000: { low: 2, close: 3 } };
  const cerebro = new bt.Cerebro().adddata(minuteFeed(6000, (bar) => odd[bar]));
  const [strategy] = cerebro.addstrategy(Holder).addanalyzer(bt.analyzers.TotalValue).run();
  const { feeds, account, headline, analyzers } = runPageOf([strategy])({
    ...limitsAt(1),
    points: 2000,
    chartValues: 17_000,
    analyzerCells: 4000,
  });
  const [{ high, low, volume, panes, notes }] = feeds;

  expect(numbers(high)).toHaveLength(2000);
  expect([Math.max(...numbers(high)), Math.min(...numbers(low))]).toEqual([500, 2]);
  expect(new Set(numbers(volume!))).toEqual(new Set([30]));
  expect(numbers(panes[0][0].values).indexOf(1)).toBe(333);
  // 50 units bought at 101.11 rise to 110 and fall to 3.
  const deepest = (50 * 107) / (10_000 + 50 * (110 - 101.11));
  expect(Math.max(...numbers(account.drawdown))).toBeCloseTo(deepest, 6);
  expect(headline[4].value).toBeCloseTo(deepest, 12);
  expect(notes[0]).toContain("the finest candle is 3 of the feed's 6,000 bars");
  expect(account.notes[0]).toContain('the last of 3 steps');
  expect(analyzers[0].blocks[0].note).toMatch(/^Shown in part: the first and last [\d,]+ of 6,000 entries/);
});

test('many feeds share the room', () => {
  const loaded = minuteFeed(100).load();
  const feeds = Array.from({ length: 500 }, (_, i) => new PreloadedFeed(`feed ${i}`, loaded));
  const strategy = play(feeds, {}, (c) => c.addanalyzer(bt.analyzers.PositionsValue));
  const page = runPageOf([strategy])({ ...limitsAt(1), chartValues: 500 * 7 * 25 });
  expect(page.feeds.map(({ barsPerCandle }) => barsPerCandle)).toEqual(Array(500).fill(4));
  expect(page.feeds[499].notes[0]).toContain('Prices are aggregated');
  expect(page.analyzers[0].blocks[0].note).toContain('30 of 500 columns');
});

test('a page that is too large at first is cut to under 10 MB', () => {
  // Each of these takes six bytes in the page.
  const info = { text: '<'.repeat(500) };
  const script = { 1: (s: bt.Strategy) => Array.from({ length: 4000 }, () => s.buy({ info })) };
  const { orders } = plotted(play(daily([1, 1]), script), folder());
  expect(size()).toBeLessThan(10e6);
  expect(orders.notes[0]).toContain('of the 4,000 orders');
});

test('past its limits the page keeps the traded feeds and the largest trades, and says so', () => {
  const prices = [10, 10, 11, 10, 3, 10, 12, 10, 15, 10, 10];
  const script = Object.fromEntries(
    prices
      .slice(1)
      .map((_, i) => [i + 1, (s: bt.Strategy) => (i % 2 ? s.sell : s.buy).call(s, { data: s.data1 })]),
  );
  const strategy = play([daily(prices, { name: 'idle' }), daily(prices, { name: 'traded' })], script);
  const page = runPageOf([strategy], strategy.data)({ ...limitsAt(1), feeds: 1, trades: 2 });
  expect(page.feeds.map(({ name, notes }) => [name, notes])).toEqual([
    ['traded', ['There is room for 1 of the 2 feeds.']],
  ]);
  expect(recordsOf(page.trades.table)).toMatchObject([
    { Feed: 'traded', 'Net profit': -7 },
    { 'Net profit': 5 },
  ]);
  expect(page.trades.notes[0]).toContain('2 of the 5 trades');
});

test('of too many orders the first refusals and the latest are kept, and all are counted', () => {
  const script = Object.fromEntries(
    [1e6, 1, 1, 1e6, 1e6, 1, 1, 1].map((size, i) => [i + 1, (s: bt.Strategy) => s.buy({ size })]),
  );
  const { orders } = runPageOf([play(daily(Array(9).fill(10)), script)])({ ...limitsAt(1), orders: 4 });
  expect(recordsOf(orders.table).map((row) => row['#'])).toEqual([1, 4, 7, 8]);
  expect([orders.statuses, orders.refusals]).toEqual([
    [
      ['Filled', 5],
      ['Refused', 3],
    ],
    [['Not enough cash', 3]],
  ]);
  expect(orders.notes[0]).toContain('4 of the 8 orders');
});

test('packed columns come back as they were, without drift', () => {
  const cents = fc.option(fc.integer({ min: -1e9, max: 1e9 }), { nil: NaN });
  const instants = fc.array(fc.integer({ min: -4e12, max: 4e12 }));
  const property = fc.property(fc.array(cents), instants, (amounts, times) => {
    const packed = JSON.parse(
      JSON.stringify(
        pack(
          amounts.map((each) => each / 100),
          2,
        ),
      ),
    );
    expect(unpack(packed).map((each) => Math.round(each * 100) + 0)).toEqual(amounts);
    expect(unpack(packTimes(times))).toEqual(times);
  });
  fc.assert(property, { seed: 6 });
});
