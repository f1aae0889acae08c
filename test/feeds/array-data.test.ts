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

test('a bar may be an object whose fields are getters', () => {
  class Candle {
    datetime = day(0);
    get close() {
      return 7;
    }
  }
  expect(play(feedOf([new Candle()])).data.close.get(0)).toBe(7);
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
  [() => feedOf([{ datetime: day(0), close: 'one' }]), /bar 1: (open|close) must be a finite number/],
  [() => feedOf([{ when: 'today', close: 1 }]), /no date or time column. The columns are "when", "close"/],
  [() => feedOf([{ datetime: day(0), open: 1, high: 2, low: 1 }]), /no close column/],
  [
    () => feedOf([{ datetime: day(0), close: 1 }, { datetime: day(1) }]),
    /bar 2: (open|close) must be a finite/,
  ],
  [
    () =>
      feedOf([
        { datetime: day(0), pe: 1 },
        { datetime: day(1), close: 1 },
      ]),
    /bar 1: close is missing/,
  ],
  [
    () =>
      feedOf([
        { date: day(0), close: 1 },
        { date: day(1), close: 'x' },
      ]),
    /row 2: close is "x"/,
  ],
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

const START = Date.UTC(2024, 0, 1);
const PRICES = { open: 12, high: 14, low: 11, close: 13, volume: 50 };
const TEXTS = { open: '12', high: '14.0', low: '11', close: '13', volume: '50' };

test.each<[string, (time: number) => object]>([
  ["ccxt's rows", (time) => [time, 12, 14, 11, 13, 50]],
  ["an exchange's rows of text", (time) => [time / 1000, '12', '14', '11', '13', '50']],
  ['epoch seconds under datetime', (time) => ({ datetime: time / 1000, ...PRICES })],
  ['numbers as text under datetime', (time) => ({ datetime: new Date(time), ...TEXTS })],
  ['epoch seconds under time', (time) => ({ time: time / 1000, ...PRICES })],
  ['a Date under date', (time) => ({ date: new Date(time), ...TEXTS })],
  [
    'a DateTime under timestamp',
    (time) => ({ timestamp: DateTime.fromMillis(time, { zone: 'Asia/Tokyo' }), ...PRICES }),
  ],
  ['initials and a BigInt', (time) => ({ t: BigInt(time), o: 12, h: 14, l: 11, c: 13, v: 50 })],
  ['capitals', (time) => ({ datetime: time, Open: 12, High: 14, Low: 11, Close: 13, Volume: 50 })],
])('bars are read from %s', (_, rowOf) => {
  const feed = feedOf([0, 1, 2].map((i) => rowOf(START + i * 3_600_000)));
  const { bars, compression, warnings } = feed.load();
  expect([[...bars.time].map((time) => time - START), compression, warnings]).toEqual([
    [0, 3_600_000, 7_200_000],
    60,
    [],
  ]);
  expect(Object.keys(PRICES).map((line) => bars.columns[line][2])).toEqual(Object.values(PRICES));
});

test.each([
  ['seconds from before 1970', [-86_400 * 3, -86_400 * 2, -86_400], '1969-12-31'],
  ['seconds from its first days', [138_600, 397_800, 484_200], '1970-01-06'],
  ['milliseconds from 0', [0, 86_400_000, 172_800_000], '1970-01-03'],
])('small epochs are read as %s', (_, times, date) => {
  expect(play(feedOf(times.map((datetime) => ({ datetime, close: 1 })))).data.datetime.date(0)).toBe(date);
});

test("an endless generator of ccxt's rows is read up to todate, and then closed", () => {
  let closed = false;
  function* forever() {
    try {
      for (let i = 0; ; i++) yield [START + i * 86_400_000, 12, 14, 11, 13, 50];
    } finally {
      closed = true;
    }
  }
  expect([feedOf(forever(), { todate: day(99) }).load().bars.time.length, closed]).toEqual([100, true]);
});

test.each(['datetime', 'date'])('rows with a %s and no prices are a feed of signals', (key) => {
  const { columns } = feedOf([0, 1].map((i) => ({ [key]: day(i), score: i }))).load().bars;
  expect(['open', 'high', 'low', 'close', 'score'].map((line) => [...columns[line]])).toEqual([
    ...Array(4).fill([NaN, NaN]),
    [0, 1],
  ]);
});

test('a timeframe longer than the bars are apart draws a warning', () => {
  const warningsOf = (options: bt.FeedOptions) => daily(Array(30).fill(1), options).warnings;
  expect(warningsOf({ timeframe: 'Weeks' })).toEqual([
    expect.stringMatching(/1 week, but they are 1 day apart.*--resample/),
  ]);
  expect([warningsOf({ timeframe: 'Days' }), warningsOf({ timeframe: 'Minutes' })]).toEqual([[], []]);
});
