import * as bt from 'cerebro-ts';
import { barAt, day, play, timed } from '../support.js';
import { arrivals, BOTH_RULES, every, levelsOf, named, watch } from './support.js';

const periodsOf = (
  feed: bt.DataFeed,
  params: { timeframe: bt.TimeFrame; compression?: number },
  rules?: bt.RuleSet,
) => {
  const [run] = new bt.Cerebro({ rules })
    .adddata(feed)
    .addanalyzer(bt.analyzers.TimeReturn, { ...params, _name: 'returns' })
    .run();
  return { keys: Object.keys(run.analyzers.returns.get_analysis()), notices: run.notices };
};

describe('daily feeds of New York and Tokyo', () => {
  const feedIn = (tz: string, name: string, swing: number, sessionend?: string): bt.DataFeed => {
    const days = [...Array(70).keys()].filter((n) => n % 7 < 5 && n !== swing);
    const dataname = days.map((n) => barAt(day(n), 100 + n + ((n * swing) % 11)));
    return new bt.feeds.ArrayData({ dataname, tz, name, sessionend });
  };
  class Hold extends bt.Strategy {
    prenext() {
      this.next();
    }
    next() {
      for (const data of this.datas)
        if (data.fresh && data.datetime.date() === day(15)) this.buy({ data, size: 10 });
    }
  }

  test.each([
    [undefined, undefined, null],
    ['16:00', '15:00', null],
    [undefined, undefined, day(10)],
  ])('give the same statistics in either order (closes %s and %s, from %s)', (closeA, closeB, startdate) => {
    const [one, other] = [false, true].map((reversed) => {
      const feeds = [feedIn('America/New_York', 'ny', 3, closeA), feedIn('Asia/Tokyo', 'tokyo', 8, closeB)];
      const cerebro = new bt.Cerebro({ startdate }).addstrategy(Hold);
      for (const feed of reversed ? feeds.reverse() : feeds) cerebro.adddata(feed);
      const { SharpeRatio, TimeReturn, Returns, DrawDown, VWR } = bt.analyzers;
      cerebro
        .addanalyzer(SharpeRatio, { timeframe: 'Days', annualize: true })
        .addanalyzer(TimeReturn, { timeframe: 'Weeks' });
      for (const Class of [TimeReturn, Returns, DrawDown, VWR]) cerebro.addanalyzer(Class);
      const [{ analyzers, journal }] = cerebro.run();
      return { first: journal.key(0), results: [...analyzers].map((analyzer) => analyzer.get_analysis()) };
    });
    expect(one).toEqual(other);
    expect(one.first).toBe(startdate ?? day(0));
    expect(one.results[0]).toEqual({ sharperatio: expect.any(Number) });
  });
});

describe('the hour that repeats in autumn', () => {
  // 00:30 to 02:30 in New York, with 01:00 and 01:30 twice.
  const night = (): bt.DataFeed => every(30, '2024-11-03T04:30Z', 7, { tz: 'America/New_York' });

  test('is two periods of an analyzer', () => {
    expect(periodsOf(night(), { timeframe: 'Minutes', compression: 60 }).keys).toEqual([
      '2024-11-03T00:59:00',
      '2024-11-03T01:59:00',
      '2024-11-03T01:59:00-05:00',
      '2024-11-03T02:59:00',
    ]);
  });

  test('is two resampled bars', () => {
    const { seen } = arrivals((c) => c.resampledata(night(), { timeframe: 'Minutes', compression: 60 }));
    expect(seen).toEqual([
      '11-03 01:00 101.5',
      '11-03 01:00 103.5',
      '11-03 02:00 105.5',
      '11-03 03:00 106.5',
    ]);
  });

  test.each([
    ['America/Santiago', '2024-04-05T03:00Z', ['2024-04-05', '2024-04-06', '2024-04-07'], 1],
    ['Africa/Cairo', '2024-10-29T21:00Z', ['2024-10-30', '2024-10-31', '2024-11-01'], 1],
    ['America/Havana', '2024-11-02T04:00Z', ['2024-11-02', '2024-11-03', '2024-11-04'], 1],
    ['America/Santiago', '2024-09-07T04:00Z', ['2024-09-07', '2024-09-08', '2024-09-09'], -1],
  ])('at midnight in %s stays in its day, from %s', (tz, first, dates, extra) => {
    for (const stamp of ['open', 'close'] as const) {
      const minutes = every(1, first, (72 + extra) * 60, { tz, stamp });
      const { seen } = watch(
        (c) => c.resampledata(minutes),
        ({ data }) => [data.datetime.date(), data.volume.get(0) / 60_000],
      );
      expect(seen).toEqual(dates.map((date, i) => [date, i === 1 ? 24 + extra : 24]));
      if (stamp === 'close') expect(periodsOf(minutes, { timeframe: 'Days' }).keys).toEqual(dates);
    }
  });
});

describe.each(BOTH_RULES)('a session that crosses midnight, under the rules of %s', (rules) => {
  const night = (
    times: string[],
    options: bt.FeedOptions = { sessionstart: '18:00', sessionend: '17:00' },
  ): bt.DataFeed =>
    timed(Object.fromEntries(times.map((time, i) => [`2024-${time}`, i + 1])), {
      timeframe: 'Minutes',
      compression: 60,
      tz: 'America/Chicago',
      ...options,
    });
  const closes = (feed: bt.DataFeed, timeframe: bt.TimeFrame) =>
    watch(
      (c) => c.resampledata(feed, { timeframe }),
      (s) => s.data.get(0),
      { rules },
    );

  test.each<[bt.TimeFrame, string[]]>([
    ['Weeks', ['01-05T17:00', '01-07T19:00', '01-08T17:00']],
    ['Months', ['01-31T17:00', '01-31T19:00', '02-01T17:00']],
  ])("has its evening in the next day's period of %s", (timeframe, times) => {
    const run = closes(night(times), timeframe);
    expect([run.seen, levelsOf(run, 'session')]).toEqual([
      rules === 'market' ? [1, 3] : [2, 3],
      named(rules),
    ]);
  });

  test('is resampled to days, and to a week without a Sunday, in the same way by both', () => {
    const times = ['01-02T17:00', '01-02T19:00', '01-03T17:00'];
    const runs = [closes(night(times), 'Days'), closes(night(times), 'Weeks')];
    expect(runs.map((run) => [run.seen, levelsOf(run, 'session')])).toEqual([
      [[1, 3], []],
      [[3], []],
    ]);
  });

  test("has its evening in an analyzer's next day", () => {
    const run = periodsOf(night(['01-05T17:00', '01-07T19:00', '01-08T17:00']), { timeframe: 'Days' }, rules);
    expect(run.keys).toEqual(['2024-01-05', ...(rules === 'market' ? [] : ['2024-01-07']), '2024-01-08']);
    expect(levelsOf(run, 'session')).toEqual(named(rules));
  });

  test('is not named without an evening bar, and neither is a day session with one', () => {
    const feeds = [
      night(['01-02T10:00', '01-03T10:00']),
      night(['01-02T10:00', '01-02T19:00'], { sessionstart: '09:00', sessionend: '17:00' }),
    ];
    expect(feeds.flatMap((feed) => levelsOf(play(feed, {}, undefined, { rules }), 'session'))).toEqual([]);
  });
});
