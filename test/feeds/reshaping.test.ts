import * as bt from 'cerebro-ts';
import { barAt, daily, day, timed } from '../support.js';
import { stepsOf } from './steps.js';

const twoWeeksAndADay = () => daily(Array.from({ length: 15 }, (_, i) => i + 1));

function minutes(first: string, count: number, options: bt.FeedOptions = {}, every = 1) {
  const start = Date.parse(`${first}Z`);
  const timeOf = (i: number) => new Date(start + i * every * 60_000).toISOString().slice(0, 19);
  return new bt.feeds.ArrayData({
    dataname: Array.from({ length: count }, (_, i) => barAt(timeOf(i), i + 1)),
    ...options,
  });
}

describe('resampling', () => {
  test('a filter that comes too late for the resampled feed is refused', () => {
    const [feed, cerebro] = [twoWeeksAndADay(), new bt.Cerebro()];
    cerebro.resampledata(feed, { timeframe: 'Weeks' });
    cerebro.run();
    expect(() => feed.addfilter(bt.filters.HeikinAshi)).toThrow(/would miss this filter/);
  });

  test('beside a faster feed there is no extra step, and the unfinished period is not delivered', () => {
    const feed = twoWeeksAndADay();
    const steps = stepsOf((c) => c.adddata(feed).resampledata(feed, { timeframe: 'Weeks' }));
    expect(steps).toHaveLength(15);
    expect([steps[6][1], steps[7][1], steps[14][1]]).toEqual([
      null,
      '2024-01-07 1 7 1 7',
      '2024-01-14 8 14 8 14',
    ]);
  });

  test('alone, it delivers the unfinished period, and steps carry the dates of its bars', () => {
    const cerebro = new bt.Cerebro();
    cerebro.resampledata(twoWeeksAndADay(), { timeframe: 'Weeks' });
    const [{ journal }] = cerebro.run();
    expect([0, 1, 2].map((step) => journal.key(step))).toEqual(['2024-01-07', '2024-01-14', '2024-01-15']);
  });

  test('a source bar that completes two periods is not played twice', () => {
    const feed = timed({
      '2024-01-01T15:58': 1,
      '2024-01-01T15:59': 2,
      '2024-01-02T09:30': 3,
      '2024-01-02T09:31': 4,
    });
    const steps = stepsOf((c) =>
      c.adddata(feed).resampledata(feed, { timeframe: 'Minutes', compression: 5 }),
    );
    expect(steps.map(([, slow]) => slow)).toEqual([
      null,
      null,
      '2024-01-01T16:00 1 2 1 2',
      '2024-01-02T09:30 3 3 3 3',
    ]);
  });

  test('days can be compressed, and volume adds up', () => {
    const cerebro = new bt.Cerebro();
    const feed = cerebro.resampledata(daily([1, 2, 3, 4, 5]), { timeframe: 'Days', compression: 2 });
    cerebro.run();
    expect([feed.close.window(3), feed.volume.window(3)]).toEqual([
      [2, 4, 5],
      [2000, 2000, 1000],
    ]);
  });

  test('a second feed from the same source gets a name of its own', () => {
    const feed = daily([1, 2], { name: 'a' });
    expect(new bt.Cerebro().adddata(feed).resampledata(feed, { timeframe: 'Weeks' }).name).toBe('a_1');
  });

  test('shorter bars than the source has are refused', () => {
    expect(() => stepsOf((c) => c.resampledata(daily([1, 2]), { timeframe: 'Minutes' }))).toThrow(
      /cannot be split/,
    );
  });
});

test('under replay an indicator recomputes the growing bar', () => {
  const seen: number[] = [];
  class Reader extends bt.Strategy {
    sma = new bt.indicators.SMA(this.data, { period: 2 });
    next() {
      seen.push(this.sma.get(0));
    }
  }
  const cerebro = new bt.Cerebro().addstrategy(Reader);
  cerebro.replaydata(twoWeeksAndADay(), { timeframe: 'Weeks' });
  cerebro.run();
  expect(seen).toEqual([7.5, 8, 8.5, 9, 9.5, 10, 10.5, 14.5]);
});

describe("stamp: 'open'", () => {
  test('bars fall into the period in which they opened', () => {
    const barsWith = (stamp) =>
      stepsOf((c) =>
        c.resampledata(minutes('2024-01-01T09:30', 10, { stamp }), { timeframe: 'Minutes', compression: 5 }),
      ).flat();
    expect(barsWith('open')).toEqual(['2024-01-01T09:35 1 5 1 5', '2024-01-01T09:40 6 10 6 10']);
    expect(barsWith('close')[0]).toBe('2024-01-01T09:30 1 1 1 1');
  });

  test('a longer bar is not seen before its end', () => {
    const hourly = minutes('2024-01-01T09:00', 2, { stamp: 'open' }, 60);
    const steps = stepsOf((c) =>
      c.adddata(minutes('2024-01-01T09:00', 4, { stamp: 'open' }, 30)).adddata(hourly),
    );
    expect(steps.map(([, slow]) => slow?.slice(11, 18))).toEqual([
      undefined,
      '10:00 1',
      '10:00 1',
      '11:00 2',
    ]);
  });

  test('the bar that ends at midnight completes its day', () => {
    const feed = minutes('2024-01-01T22:00', 4, { stamp: 'open' }, 60);
    const steps = stepsOf((c) => c.adddata(feed).resampledata(feed, { timeframe: 'Days' }));
    expect(steps.map(([, slow]) => slow)).toEqual([null, ...Array(3).fill('2024-01-01 1 2 1 2')]);
  });

  test("the session's end cuts the last bar short, and a weekly bar is known at its week's end", () => {
    const hourly = minutes('2024-01-01T14:30', 2, { stamp: 'open', sessionend: '16:00' }, 60);
    expect(stepsOf((c) => c.adddata(hourly)).at(-1)).toEqual(['2024-01-01T16:00 2 2 2 2']);
    const weekly = timed({ [day(0)]: 1, [day(7)]: 2 }, { stamp: 'open' });
    expect(stepsOf((c) => c.adddata(weekly))[0]).toEqual(['2024-01-07 1 1 1 1']);
  });
});

describe('time zones', () => {
  const tz = 'America/New_York';

  test('times are shown in the zone, across a change of clocks', () => {
    const feed = timed({ '2024-03-08T14:30Z': 1, '2024-03-08T14:31Z': 2, '2024-03-11T13:30Z': 3 }, { tz });
    expect(stepsOf((c) => c.adddata(feed)).map(([bar]) => bar.slice(5, 16))).toEqual([
      '03-08T09:30',
      '03-08T09:31',
      '03-11T09:30',
    ]);
    expect(feed.datetime.get(0)).toBe(Date.UTC(2024, 2, 11, 13, 30));
  });

  test('times without an offset are in the zone, unless tzinput says otherwise', () => {
    const timeWith = (options) =>
      stepsOf((c) => c.adddata(minutes('2024-07-01T14:00', 2, options)))[0][0].slice(11, 16);
    expect([timeWith({ tz }), timeWith({ tz, tzinput: 'UTC' })]).toEqual(['14:00', '10:00']);
  });

  test('feeds in different zones run in true order', () => {
    const tokyo = daily([1, 2], { tz: 'Asia/Tokyo', sessionend: '15:00' });
    const steps = stepsOf((c) => c.adddata(daily([1, 2], { tz, sessionend: '16:00' })).adddata(tokyo));
    expect(steps.map((bars) => bars.map((bar) => bar?.at(-1)).join())).toEqual([',1', '1,1', '1,2', '2,2']);
  });

  test('the day on which clocks go back has 25 hours, each with a key of its own', () => {
    const feed = minutes('2024-11-03T04:00', 26, { tz, tzinput: 'UTC' }, 60);
    expect(stepsOf((c) => c.resampledata(feed, { timeframe: 'Days' }))[0]).toEqual(['2024-11-03 1 25 1 25']);
    const [{ journal }] = new bt.Cerebro().adddata(feed).run();
    expect([journal.key(1), journal.key(2)]).toEqual(['2024-11-03T01:00:00', '2024-11-03T01:00:00-05:00']);
  });
});

describe('joined feeds', () => {
  const near = () =>
    timed({ [day(0)]: [1, 1, 1, 1, 90], [day(1)]: [2, 2, 2, 2, 60], [day(2)]: [3, 3, 3, 3, 10] });
  const far = () => timed({ [day(1)]: [12, 12, 12, 12, 40], [day(2)]: [13, 13, 13, 13, 90], [day(3)]: 14 });
  const closes = (add) => stepsOf(add).map(([bar]) => Number(bar.split(' ').at(-1)));

  test('a chain skips bars that overlap', () => {
    expect(closes((c) => c.chaindata(near(), far(), { name: 'joined' }))).toEqual([1, 2, 3, 14]);
  });

  test('a rollover goes by date, and then by condition', () => {
    const checkdate = (when) => when.day >= 2;
    const checkcondition = (current, next) => next.volume.get(0) > current.volume.get(0);
    expect(closes((c) => c.rolloverdata(near(), far(), { checkdate }))).toEqual([1, 12, 13, 14]);
    expect(closes((c) => c.rolloverdata(near(), far(), { checkdate, checkcondition }))).toEqual([
      1, 2, 13, 14,
    ]);
  });

  test('a chain in the wrong order says so', () => {
    const cerebro = new bt.Cerebro();
    cerebro.chaindata(far(), near());
    expect(cerebro.run()[0].warnings[0]).toMatch(/Feed 2 .* was not used.*oldest first/);
  });
});
