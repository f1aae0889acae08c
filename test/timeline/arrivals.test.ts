import * as bt from 'cerebro-ts';
import { day, timed } from '../support.js';
import { arrivals, every, now, watch, weekdays } from './support.js';

const WEEKS = { timeframe: 'Weeks' } as const;
const minutesOf = (compression: number, more: bt.ResampleOptions = {}): bt.ResampleOptions => ({
  timeframe: 'Minutes',
  compression,
  ...more,
});
const withSource = (
  source: bt.DataFeed,
  how: bt.ResampleOptions,
  setUp?: (cerebro: bt.Cerebro) => unknown,
): string[] => arrivals((c) => [setUp?.(c), c.adddata(source).resampledata(source, how)]).seen;
const alone = (source: bt.DataFeed, how: bt.ResampleOptions): string[] =>
  arrivals((c) => c.resampledata(source, how)).seen;

describe('a resampled week', () => {
  test("beside its source comes with the next week's first bar", () => {
    expect(withSource(weekdays(3), WEEKS)).toEqual(['01-08 104.5', '01-15 111.5']);
  });

  test('beside another feed comes with its last source bar', () => {
    const { seen } = arrivals((c) => c.adddata(weekdays(3)).resampledata(weekdays(3, {}, [11]), WEEKS));
    expect(seen).toEqual(['01-05 104.5', '01-11 110.5']);
  });

  test('is delivered as the last of its feed if the others show that the week is over', () => {
    const { seen } = arrivals((c) => c.adddata(weekdays(3)).resampledata(weekdays(2, {}, [10, 11]), WEEKS));
    expect(seen).toEqual(['01-05 104.5', '01-10 109.5']);
  });

  test.each([0, 1])('comes together with its peers, whichever has the holiday (%i)', (first) => {
    const feeds = [0, 1].map((i) => weekdays(2, {}, i === first ? [4] : []));
    const { seen } = watch(
      (c) => feeds.map((feed) => c.resampledata(feed, WEEKS)),
      (s) => [now(s), s.data.length, s.data1.length],
    );
    expect(seen).toEqual([
      ['01-05', 1, 1],
      ['01-12', 2, 2],
    ]);
  });

  test('made from resampled days takes no step of its own', () => {
    const hours = timed(Object.fromEntries([3, 4, 7, 8].map((n) => [`${day(n)}T12:00`, n])), {
      timeframe: 'Minutes',
      compression: 60,
    });
    const run = arrivals((c) => c.resampledata(c.resampledata(hours), WEEKS));
    expect([run.seen, run.datetime.length]).toEqual([['01-08 4'], 4]);
  });

  test('counts its compression from the first week of the data', () => {
    expect(alone(weekdays(5, {}, [0, 1, 2, 3, 4]), { ...WEEKS, compression: 2 })).toEqual([
      '01-19 118.5',
      '02-02 132.5',
    ]);
  });
});

describe('a calendar', () => {
  const calendar = new bt.TradingCalendar({
    open: '10:00',
    close: '16:00',
    holidays: [day(11)],
    earlydays: [[day(4), '10:00', '13:00']],
  });
  const hours = (options: bt.FeedOptions = {}): bt.DataFeed =>
    timed(
      { [`${day(3)}T16:00`]: 1, [`${day(4)}T12:00`]: 2, [`${day(4)}T13:00`]: 3, [`${day(7)}T11:00`]: 4 },
      { timeframe: 'Minutes', compression: 60, ...options },
    );

  test("brings a week with its last trading day, or else with the next week's first", () => {
    expect(withSource(weekdays(4, { calendar }, [11, 18]), WEEKS)).toEqual([
      '01-05 104.5',
      '01-11 110.5',
      '01-22 117.5',
      '01-26 125.5',
    ]);
  });

  test('brings a half day, and its week, with the early close', () => {
    expect(withSource(hours({ calendar }), {})).toEqual(['01-04 16:00 1', '01-05 13:00 3']);
    expect(withSource(hours(), WEEKS, (c) => c.addcalendar(calendar))).toEqual(['01-05 13:00 3']);
  });

  test("of a feed wins over Cerebro's", () => {
    const late = new bt.TradingCalendar({ close: '20:00' });
    expect(withSource(hours({ calendar }), {}, (c) => c.addcalendar(late))).toEqual([
      '01-04 16:00 1',
      '01-05 13:00 3',
    ]);
  });

  test('brings a month with its last trading day', () => {
    const feed = weekdays(5, { calendar: new bt.TradingCalendar({ holidays: [day(30)] }) }, [30]);
    expect(withSource(feed, { timeframe: 'Months' })).toEqual(['01-30 129.5']);
  });

  test("of Cerebro's gives anchor its session", () => {
    const early = new bt.TradingCalendar({ open: '09:30', close: '16:00' });
    const seen = withSource(every(30, '2024-01-01T10:00Z', 4), minutesOf(60, { anchor: 'session' }), (c) =>
      c.addcalendar(early),
    );
    expect(seen).toEqual(['01-01 10:30 101.5', '01-01 11:30 103.5']);
  });
});

describe('intraday edges', () => {
  const session = { sessionstart: '09:30', sessionend: '12:00' };
  const source = (): bt.DataFeed => every(30, '2024-01-01T10:00Z', 5, session);

  test("count from midnight or from the session's start, and end with the session", () => {
    expect(alone(source(), minutesOf(60))).toEqual([
      '01-01 10:00 100.5',
      '01-01 11:00 102.5',
      '01-01 12:00 104.5',
    ]);
    expect(alone(source(), minutesOf(60, { anchor: 'session' }))).toEqual([
      '01-01 10:30 101.5',
      '01-01 11:30 103.5',
      '01-01 12:00 104.5',
    ]);
  });

  test('count from the evening in a session that crosses midnight', () => {
    const night = every(60, '2024-01-01T20:00Z', 8, { sessionstart: '19:00', sessionend: '17:00' });
    expect(alone(night, minutesOf(240, { anchor: 'session' }))).toEqual([
      '01-01 23:00 103.5',
      '01-02 03:00 107.5',
    ]);
  });

  test('cannot be anchored without a session', () => {
    expect(() => alone(every(30, '2024-01-01T10:00Z', 4), minutesOf(60, { anchor: 'session' }))).toThrow(
      /no session.*sessionstart/,
    );
  });

  const gappy = (): bt.DataFeed =>
    timed(
      {
        '2024-01-01T10:03': 1,
        '2024-01-01T10:04': 2,
        '2024-01-01T10:05': 3,
        '2024-01-01T10:08': 4,
        '2024-01-01T10:12': 5,
      },
      { timeframe: 'Minutes', compression: 1 },
    );
  const stamps = (how: bt.ResampleOptions): string[] => {
    const feed = gappy();
    const each = (s: bt.Strategy) =>
      s.data1.fresh
        ? `${s.data.datetime.time().slice(3, 5)} ${s.data1.datetime.time().slice(3, 5)} ${s.data1}`
        : undefined;
    return watch((c) => c.adddata(feed).resampledata(feed, minutesOf(5, how)), each).seen;
  };

  test.each([{ adjbartime: false }, { rightedge: false }])('%j changes the stamp only', (how) => {
    expect(stamps({})).toEqual(['05 05 3', '12 10 4']);
    expect(stamps(how)).toEqual(['05 05 3', '12 08 4']);
  });

  test('come earlier with boundoff, and only a bar on the edge gives its time', () => {
    expect(stamps({ boundoff: 1 })).toEqual(['04 04 2', '12 10 4']);
  });

  test('bar2edge: false is refused', () => {
    expect(() => stamps({ bar2edge: false })).toThrow(/bar2edge/);
  });
});

describe('rows that share a time', () => {
  const ticks = (...seconds: number[]): bt.DataFeed =>
    new bt.feeds.ArrayData({
      dataname: seconds.map((second, i) => ({ datetime: `2024-01-01T10:00:0${second}`, close: i + 1 })),
      timeframe: 'Ticks',
    });
  /** For each longer bar, the source's close and its own. */
  const closes = (source: bt.DataFeed, how: bt.ResampleOptions, sourceFirst = true): string[] =>
    watch(
      (c) => [
        sourceFirst && c.adddata(source),
        c.resampledata(source, { ...how, name: 'long' }),
        sourceFirst || c.adddata(source),
      ],
      (s) => (s.getdatabyname('long').fresh ? `${source} ${s.getdatabyname('long')}` : undefined),
    ).seen;

  test.each([true, false])('a bar of ticks comes with the last of them (source first: %s)', (sourceFirst) => {
    expect(closes(ticks(1, 1, 1, 1, 2, 2, 2), { timeframe: 'Ticks', compression: 2 }, sourceFirst)).toEqual([
      '2 2',
      '4 4',
      '6 6',
    ]);
  });

  test('a second tick on an edge stays in its bar, which waits for it', () => {
    expect(closes(ticks(4, 5, 5, 6), { timeframe: 'Seconds', compression: 5 })).toEqual(['3 3']);
  });

  test("a week does not show Friday's close at Friday's open", () => {
    const days = weekdays(1, { calendar: new bt.TradingCalendar() }).addfilter(bt.filters.DayStepsFilter);
    expect(closes(days, WEEKS)).toEqual(['104.5 104.5']);
  });

  test('alone, each bar of ticks is a step', () => {
    expect(
      alone(ticks(1, 1, 1, 1, 2), { timeframe: 'Ticks', compression: 2 }).map((each) => each.slice(-1)),
    ).toEqual(['2', '4', '5']);
  });
});

describe('fresh and ended', () => {
  const endedOn = (...feeds: bt.DataFeed[]): string | undefined =>
    watch(
      (c) => feeds.map((feed) => c.adddata(feed)),
      (s) => (s.data.ended ? now(s) : undefined),
    ).seen[0];
  const weeks = (count: number): bt.DataFeed =>
    timed(Object.fromEntries([4, 11, 18].slice(0, count).map((n) => [day(n), 1])), WEEKS);

  test('a holiday makes a feed stale, but does not end it', () => {
    const { seen } = watch(
      (c) => c.adddata(weekdays(1, {}, [1, 4])).adddata(weekdays(1)),
      ({ data }) => `${+data.fresh}${+data.ended}`,
    );
    expect(seen).toEqual(['10', '00', '10', '10', '01']);
  });

  test('no feed ends alone, or with the run', () => {
    expect([endedOn(weekdays(1)), endedOn(weekdays(1), weekdays(1))]).toEqual([undefined, undefined]);
  });

  test('a later hour, or the same date in a later zone, is no later day', () => {
    expect(endedOn(every(60, '2024-01-01T10:00Z', 2), every(60, '2024-01-01T10:00Z', 8))).toBeUndefined();
    expect(endedOn(every(60, '2024-01-01T10:00Z', 2), every(60, '2024-01-01T11:30Z', 20))).toBe(
      '01-02 00:30',
    );
    expect(
      endedOn(weekdays(1, { tz: 'Asia/Tokyo' }), weekdays(1, { tz: 'America/New_York' })),
    ).toBeUndefined();
  });

  test('longer bars say nothing of shorter ones', () => {
    expect(endedOn(weekdays(1), weeks(3))).toBeUndefined();
  });

  test('a weekly feed ends at the end of a later week', () => {
    expect([endedOn(weeks(1), weekdays(3)), endedOn(weeks(1), weeks(3))]).toEqual(['01-12', '01-12']);
    expect(endedOn(weeks(1), weekdays(2, {}, [11]))).toBeUndefined();
  });

  test('a resampled feed ends with its source', () => {
    const source = weekdays(2, {}, [10, 11]);
    const each = (s: bt.Strategy) => (s.data.ended ? now(s) : undefined);
    expect(
      watch((c) => [c.resampledata(source, WEEKS), c.adddata(source).adddata(weekdays(3))], each).seen[0],
    ).toBe('01-11');
  });

  test('a replayed feed is fresh on each source bar', () => {
    expect(arrivals((c) => c.replaydata(weekdays(1), WEEKS)).seen).toHaveLength(5);
  });
});
