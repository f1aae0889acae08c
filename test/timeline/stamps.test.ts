import * as bt from 'cerebro-ts';
import { day, play, timed } from '../support.js';
import { arrivals, BOTH_RULES, every, levelsOf, named, weekdays } from './support.js';

const dated = (dates: string[], options: bt.FeedOptions): bt.DataFeed =>
  timed(Object.fromEntries(dates.map((date, i) => [date, i + 1])), options);
const csv = (text: string, options: bt.FeedOptions = {}): bt.DataFeed =>
  new bt.feeds.CSVData({ text, ...options });
const beside = (fast: bt.DataFeed, slow: bt.DataFeed, rules?: bt.RuleSet) =>
  arrivals((c) => c.adddata(fast).adddata(slow), { rules });

const minutes = (): bt.DataFeed => every(30, '2024-01-01T10:00Z', 5);
const OPEN_TIME = 'open_time,open,high,low,close\n2024-01-01 10:00,1,1,1,1\n2024-01-01 11:00,2,2,2,2\n';
const METATRADER =
  '<DATE>\t<TIME>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\n2024.01.01\t10:00:00\t1\t1\t1\t1\t1\n2024.01.01\t11:00:00\t2\t2\t2\t2\t1\n';

type Sign = [
  name: string,
  fast: () => bt.DataFeed,
  slow: (options?: bt.FeedOptions) => bt.DataFeed,
  written: string[],
  ended: string[],
];

const SURE: Sign[] = [
  [
    'weekly rows on Mondays',
    () => weekdays(3),
    (options) => dated([day(0), day(8), day(14)], { timeframe: 'Weeks', ...options }),
    ['01-01 1', '01-09 2', '01-15 3'],
    ['01-07 1', '01-14 2', '01-21 3'],
  ],
  [
    'monthly rows on days 1 to 4',
    () => weekdays(3),
    (options) => dated(['2024-01-02', '2024-02-04'], { timeframe: 'Months', ...options }),
    ['01-02 1', '02-04 2'],
    ['01-31 1', '02-29 2'],
  ],
  [
    'a column named open_time',
    minutes,
    (options) => csv(OPEN_TIME, options),
    ['01-01 10:00 1', '01-01 11:00 2'],
    ['01-01 11:00 1', '01-01 12:00 2'],
  ],
];

const WEAK: Sign[] = [
  [
    'weekly rows on Sundays',
    () => weekdays(3),
    (options) => dated([day(6), day(13)], { timeframe: 'Weeks', ...options }),
    ['01-07 1', '01-14 2'],
    ['01-13 1', '01-20 2'],
  ],
  [
    'a MetaTrader header',
    minutes,
    (options) => csv(METATRADER, options),
    ['01-01 10:00 1', '01-01 11:00 2'],
    ['01-01 11:00 1', '01-01 12:00 2'],
  ],
  [
    'a bar at the start of the session',
    minutes,
    (options) => dated(['2024-01-01T10:00', '2024-01-01T11:00'], { sessionstart: '10:00', ...options }),
    ['01-01 10:00 1', '01-01 11:00 2'],
    ['01-01 11:00 1', '01-01 12:00 2'],
  ],
];

describe.each(BOTH_RULES)('under the rules of %s', (rules) => {
  test.each(SURE)('%s are a sure sign', (_, fast, slow, written, ended) => {
    const run = beside(fast(), slow(), rules);
    expect([run.seen, levelsOf(run, 'stamp')]).toEqual([rules === 'market' ? ended : written, named(rules)]);
  });

  test.each(WEAK)('%s only warns', (_, fast, slow, written) => {
    const run = beside(fast(), slow(), rules);
    expect([run.seen, levelsOf(run, 'stamp')]).toEqual([written, ['warning']]);
  });

  test.each([...SURE, ...WEAK])(
    '%s: a stamp settles it, and alone it makes no difference',
    (_, fast, slow, written, ended) => {
      const runs = [
        beside(fast(), slow({ stamp: 'open' }), rules),
        beside(fast(), slow({ stamp: 'close' }), rules),
        arrivals((c) => c.adddata(slow()), { rules }),
      ];
      expect(runs.map(({ seen }) => seen)).toEqual([ended, written, written]);
      expect(runs.flatMap((run) => levelsOf(run, 'stamp'))).toEqual([]);
    },
  );

  test('resampling counts as several lengths', () => {
    const run = arrivals((c) => c.resampledata(csv(OPEN_TIME), { timeframe: 'Minutes', compression: 120 }), {
      rules,
    });
    expect(run.seen).toEqual(rules === 'market' ? ['01-01 12:00 2'] : ['01-01 10:00 1', '01-01 12:00 2']);
    expect(levelsOf(run, 'stamp')).toEqual(named(rules));
  });

  test.each<[string, () => bt.DataFeed]>([
    ['Fridays', () => dated([day(4), day(11)], { timeframe: 'Weeks' })],
    ['month ends', () => dated(['2024-01-31', '2024-02-29'], { timeframe: 'Months' })],
    [
      'a session that starts as it ends',
      () => dated(['2024-01-01T10:00', '2024-01-01T11:00'], { sessionstart: '10:00', sessionend: '10:00' }),
    ],
    ['a bar at midnight', () => dated(['2024-01-01T00:00', '2024-01-01T01:00'], {})],
    ['days under open_time', () => csv('open_time,close\n2024-01-01,1\n2024-01-02,2\n2024-01-03,2\n')],
  ])('%s: no sign', (_, slow) => {
    expect(levelsOf(beside(minutes(), slow(), rules), 'stamp')).toEqual([]);
  });
});

test('one feed is read by its opens in one run, and as written in the next', () => {
  const weekly = SURE[0][2]();
  expect(beside(weekdays(3), weekly).seen[0]).toBe('01-07 1');
  expect(arrivals((c) => c.adddata(weekly)).seen[0]).toBe('01-01 1');
});

describe('an action on bars that are stamped with their opens', () => {
  const HOURS = ['2024-01-01T22:00', '2024-01-01T23:00', '2024-01-02T00:00', '2024-01-02T01:00'];
  const stepOf = (run: bt.Strategy): string => run.journal.key(run.journal.actions[0].step);

  test('falls on the first bar of its date, not on the one that ends at that midnight', () => {
    const feed = dated(HOURS, { stamp: 'open', dividends: [{ date: '2024-01-02', amount: 1 }] });
    expect(stepOf(play(feed))).toBe('2024-01-02T01:00:00');
  });

  test.each([day(7), day(9)])('of %s falls on the week that has it', (date) => {
    const feed = dated([day(0), day(7), day(14)], { timeframe: 'Weeks', dividends: [{ date, amount: 1 }] });
    expect(stepOf(play([weekdays(3), feed]))).toBe(day(13));
  });

  test("from a column falls on its row's bar, also once that is resampled", () => {
    const rows = ['2023-12-31T23:00', ...HOURS].map((datetime, i) => ({
      datetime,
      close: 10,
      dividends: +(i === 2),
    }));
    const feed = new bt.feeds.ArrayData({
      dataname: rows,
      timeframe: 'Minutes',
      compression: 60,
      stamp: 'open',
      dividends: true,
    });
    expect(stepOf(play(feed))).toBe('2024-01-02T00:00:00');
    expect(stepOf(play([], {}, (c) => c.resampledata(feed)))).toBe('2024-01-01');
  });
});
