import * as bt from 'cerebro-ts';
import { makeSessions } from '../../scripts/calibration/more-series.js';
import type { LoadedFeed } from '../../src/feeds/bars.js';
import { seededRandom } from '../../src/statistics/random.js';
import { mirrorFrom, mirrorFromOpen } from '../../src/verify/reruns/mirror.js';
import { drawOrder, reorder, swappingGroups } from '../../src/verify/reruns/shuffle.js';
import { daily, day, timed } from '../support.js';
import { feedOf, makeSeries } from './support.js';

const barOf = ({ bars: { columns } }: LoadedFeed, i: number) =>
  ['open', 'high', 'low', 'close'].map((name) => columns[name][i]);
const orderOf = (feed: LoadedFeed) => drawOrder(swappingGroups(feed), seededRandom(1));

describe('mirroring', () => {
  const feed = daily([10, [10, 40, 5, 20], [25, 40, 10, 16]]).load();

  test('later prices become close² / p, and high and low swap', () => {
    const mirrored = mirrorFrom(feed, 2);
    expect([barOf(mirrored, 1), barOf(mirrored, 2)]).toEqual([barOf(feed, 1), [16, 40, 10, 25]]);
  });

  test('about its open, a bar keeps that open', () => {
    expect(barOf(mirrorFromOpen(feed, 1), 1)).toEqual([10, 20, 2.5, 5]);
  });

  test('prices that cross 0 are mirrored by their distance', () => {
    const spread = daily([1, [0, 3, -2, -1]]).load();
    expect(barOf(mirrorFrom(spread, 1), 1)).toEqual([2, 4, -1, 3]);
  });

  test('an extra column turns about its last known value', () => {
    const bars = makeSeries('noise', 1, 4).map((bar, i) => ({ ...bar, score: [2, NaN, 7, -1][i] }));
    const loaded = feedOf(bars).load();
    expect([...mirrorFrom(loaded, 2).bars.columns.score]).toEqual([2, NaN, -3, 5]);
  });
});

describe('shuffling', () => {
  test('keeps the first bar, the times and the last close, and moves each other bar whole', () => {
    const feed = feedOf(makeSeries('columns', 1, 50)).load();
    const order = orderOf(feed);
    const shuffled = reorder(feed, order);
    const [real, made] = [feed.bars.columns, shuffled.bars.columns];
    expect([...order].sort((a, b) => a - b)).toEqual([...order.keys()]);
    expect([...order]).not.toEqual([...order.keys()]);
    expect([barOf(shuffled, 0), shuffled.bars.time]).toEqual([barOf(feed, 0), feed.bars.time]);
    expect(made.close.at(-1)).toBeCloseTo(real.close.at(-1)!, 4);
    for (let i = 1; i < order.length; i++) {
      expect(made.mood[i]).toBe(real.mood[order[i]]);
      barOf(shuffled, i).forEach((price, line) =>
        expect(price / made.close[i - 1]).toBeCloseTo(
          barOf(feed, order[i])[line] / real.close[order[i] - 1],
          6,
        ),
      );
    }
  });

  test("a session's first bars swap only with each other", () => {
    const order = orderOf(feedOf(makeSessions(1)).load());
    expect(order.every((bar, place) => (bar % 7 === 0) === (place % 7 === 0))).toBe(true);
    expect(order.filter((bar, place) => place % 7 === 0 && bar !== place).length).toBeGreaterThan(150);
  });

  test('a session that crosses midnight starts in the evening', () => {
    const times = ['01T23:00', '02T01:00', '02T17:00', '02T19:00', '03T00:00', '03T01:00'];
    const bars = Object.fromEntries(times.map((time) => [`2024-01-${time}`, 10]));
    const feed = timed(bars, {
      sessionstart: '18:00',
      sessionend: '17:00',
      timeframe: 'Minutes',
      compression: 60,
    });
    expect([...swappingGroups(feed.load())[0]]).toEqual([3]);
  });

  test('the gap between two contracts keeps its date', () => {
    const [old, next] = [daily([100, 110]), daily([200, 220, 220, 440])];
    const { bars, joins } = reorder(
      new bt.Cerebro().rolloverdata(old, next, { roll: true }).load(),
      Int32Array.of(0, 3, 2, 1),
    );
    expect([...bars.columns.close]).toEqual([100, 200, 400, 440]);
    expect(joins).toMatchObject([{ oldPrice: 200, newPrice: 400 }]);
  });

  test('a split and a dividend keep their dates, with their drops in price', () => {
    const options = { splits: [{ date: day(2), ratio: 2 }], dividends: [{ date: day(3), amount: 11 }] };
    // The bars' own returns are +10 %, 0, 0 and +100 %.
    const feed = daily([100, 110, 55, 44, 88], options).load();
    const { bars, actions } = reorder(feed, Int32Array.of(0, 4, 3, 2, 1));
    expect([...bars.columns.close]).toEqual([100, 200, 100, 80, 88]);
    expect(actions.map(({ split, dividend }) => [split, dividend])).toEqual([
      [2, 0],
      [1, 20],
    ]);
  });
});
