import * as bt from 'cerebro-ts';
import { DateTime } from 'luxon';
import { daily, day, play, timed } from '../support.js';

const feedOf = (dataname, options = {}) => new bt.feeds.ArrayData({ dataname, ...options });

test('an endless generator is read once, up to todate', () => {
  function* forever() {
    for (let i = 0; ; i++) yield { datetime: day(i), close: i + 1 };
  }
  const cerebro = new bt.Cerebro().adddata(feedOf(forever(), { fromdate: day(1), todate: day(3) }));
  for (let run = 0; run < 2; run++) expect(cerebro.run()[0].data.window(4)).toEqual([NaN, 2, 3, 4]);
});

test('extra numeric fields become lines', () => {
  const { data } = play(feedOf([{ datetime: day(0), close: 1, pe: 15, note: 'text' }]));
  expect([data.lines.pe.get(0), data.lines.note]).toEqual([15, undefined]);
});

test.each([
  ['a Date', (i) => new Date(Date.UTC(2024, 0, 1 + i))],
  ['epoch milliseconds', (i) => Date.UTC(2024, 0, 1 + i)],
  ['a DateTime in Tokyo', (i) => DateTime.fromISO(day(i), { zone: 'Asia/Tokyo' })],
])("a daily bar given as %s keeps its date, stamped with the session's end", (_name, timeOf) => {
  const { data } = play(feedOf([0, 1].map((i) => ({ datetime: timeOf(i), close: 1 }))));
  expect([data.timeframe, data.datetime.date(-1), data.datetime.time()]).toEqual([
    'Days',
    day(0),
    '23:59:59.999',
  ]);
});

test.each([
  [['2024-01-01T09:00', '2024-01-01T09:05', '2024-01-01T09:10'], 'Minutes', 5],
  [['2024-01-04', '2024-01-05', '2024-01-08'], 'Days', 1],
  [['2024-01-05', '2024-01-12', '2024-01-19'], 'Weeks', 1],
  [['2024-01-31', '2024-02-29', '2024-03-28'], 'Months', 1],
])('the timeframe of %j is inferred', (times, timeframe, compression) => {
  const feed = timed(Object.fromEntries(times.map((time) => [time, 1])));
  expect([feed.timeframe, feed.compression]).toEqual([timeframe, compression]);
});

test.each<[() => bt.DataFeed, RegExp]>([
  [() => feedOf([]), /has no bars/],
  [() => feedOf('prices.csv'), /array or another iterable/],
  [() => feedOf([{ datetime: day(0), close: '1' }]), /bar 1: (open|close) must be a finite number/],
  [() => feedOf([{ date: day(0), close: 1 }]), /bar 1: datetime must be/],
  [() => timed({ [day(1)]: 1, [day(0)]: 1 }), /bar 2: .*oldest first/],
  [() => daily([[1, 1, 2, 1]]), /high 1 is under the low 2/],
  [() => daily([1, 2], { fromdate: '2030-01-01' }), /runs from 2024-01-01 to 2024-01-02/],
  [() => daily([1], { fromdate: day(2), todate: day(1) }), /Swap them/],
  [() => daily([1], { sessionend: '4pm' }), /time of day/],
  [() => daily([1], { timezone: 'UTC' } as never), /Unknown option of ArrayData: "timezone"/],
  [
    () => timed({ '2024-01-01T09:00': 1, '2024-01-01T10:00': 1 }, { timeframe: 'Days' }),
    /several bars on 2024-01-01/,
  ],
])('refused: %s', (make, message) => {
  expect(() => play(make())).toThrow(message);
});

test('a timeframe longer than the bars are apart draws a warning', () => {
  const warningsOf = (options: bt.FeedOptions) => daily(Array(30).fill(1), options).warnings;
  expect(warningsOf({ timeframe: 'Weeks' })).toEqual([
    expect.stringMatching(/1 week, but they are 1 day apart.*--resample/),
  ]);
  expect([warningsOf({ timeframe: 'Days' }), warningsOf({ timeframe: 'Minutes' })]).toEqual([[], []]);
});
