import * as bt from 'cerebro-ts';
import { daily, day, timed } from '../support.js';
import { stepsOf } from './steps.js';

const barsOf = (feed: bt.DataFeed) => stepsOf((c) => c.adddata(feed)).flat();
const timesOf = (feed: bt.DataFeed) => barsOf(feed).map((bar) => bar.slice(11, 16));
const at = (...times: string[]) => Object.fromEntries(times.map((time, i) => [`2024-01-01T${time}`, i + 1]));

test('Renko makes a brick when an edge is reached', () => {
  const feed = daily([100, 103, 105, 107, 111, 104, 90]).addfilter(bt.filters.Renko, { size: 5 });
  expect(barsOf(feed)).toEqual([
    '2024-01-03 105 110 105 110',
    '2024-01-05 110 115 110 115',
    '2024-01-06 110 110 105 105',
    '2024-01-07 105 105 100 100',
  ]);
});

test.each([
  [{ sessionstart: '09:30', sessionend: '09:32' }, ['09:30', '09:31', '09:32']],
  [{ sessionstart: '09:30', sessionend: '09:32', stamp: 'open' }, ['09:31', '09:32']],
  [{ sessionstart: '09:33', sessionend: '09:29' }, ['09:29', '09:33']],
] as const)('SessionFilter with %j', (options, times) => {
  const feed = timed(at('09:29', '09:30', '09:31', '09:32', '09:33'), options);
  expect(timesOf(feed.addfilter(bt.filters.SessionFilter))).toEqual(times);
});

test('SessionFiller fills gaps within sessions at the last close', () => {
  const feed = timed(
    { ...at('09:31', '09:32'), '2024-01-03T09:33': 9 },
    { sessionstart: '09:30', sessionend: '09:33' },
  );
  expect(barsOf(feed.addfilter(bt.filters.SessionFiller)).map((bar) => bar.slice(8, 18))).toEqual([
    '01T09:31 1',
    '01T09:32 2',
    '01T09:33 2',
    '03T09:30 2',
    '03T09:31 2',
    '03T09:32 2',
    '03T09:33 9',
  ]);
});

test('CalendarDays fills the missing days', () => {
  const feed = timed({ [day(3)]: 1, [day(4)]: [2, 4, 1, 3], [day(7)]: 5 }).addfilter(bt.filters.CalendarDays);
  expect(barsOf(feed).slice(2, 4)).toEqual(['2024-01-06 3 3 3 3', '2024-01-07 3 3 3 3']);
});

test("a user's own filter, with params", () => {
  class Above extends bt.Filter<typeof Above> {
    static params = { level: 0 };
    *filter(bars: Iterable<bt.Bar>) {
      for (const bar of bars) if (bar.close > this.p.level) yield bar;
    }
  }
  expect(barsOf(daily([1, 5, 2]).addfilter(Above, { level: 2 }))).toEqual(['2024-01-02 5 5 5 5']);
  expect(() => barsOf(daily([1]).addfilter(Above, { level: 2 }))).toThrow(/Above left no bars/);
});

test('a filter that makes a broken bar is named', () => {
  class Broken extends bt.Filter {
    filter(bars: Iterable<bt.Bar>) {
      return [...bars].map((bar) => ({ ...bar, close: NaN }));
    }
  }
  expect(() => barsOf(daily([1]).addfilter(Broken))).toThrow(
    /filter Broken, bar 1: close must be a finite number/,
  );
});

test('SessionFiller keeps extra lines when it fills before the first bar', () => {
  const dataname = ['09:32', '09:33'].map((time) => ({ datetime: `2024-01-01T${time}`, close: 1, score: 7 }));
  const feed = new bt.feeds.ArrayData({ dataname, sessionstart: '09:30', sessionend: '09:33' });
  new bt.Cerebro().adddata(feed.addfilter(bt.filters.SessionFiller, { skip_first_fill: false })).run();
  expect(feed.lines.score.window(4)).toEqual([NaN, NaN, 7, 7]);
});
