import * as bt from 'cerebro-ts';
import { daily, timed } from '../support.js';

function firings(feed: bt.DataFeed, options: bt.TimerOptions) {
  const fired: string[] = [];
  class Timed extends bt.Strategy {
    timer = this.add_timer(options);
    notify_timer(_timer, when) {
      fired.push(`${this.datetime.length} ${when.toFormat('MM-dd HH:mm')}`);
    }
  }
  new bt.Cerebro().adddata(feed).addstrategy(Timed).run();
  return fired;
}

const on = (times: string[], options?: bt.FeedOptions) =>
  timed(Object.fromEntries(times.map((time) => [`2024-${time}`, 1])), options);
const when = bt.timer.SESSION_START;

describe('each listed day counts once', () => {
  const mondayMissing = () => on(['01-04', '01-05', '01-09', '01-10', '01-11']);

  test('a carried day does not swallow the next listed day', () => {
    expect(firings(mondayMissing(), { when, weekdays: [1, 3], weekcarry: true }).slice(1)).toEqual([
      '3 01-09 00:00',
      '4 01-10 00:00',
    ]);
  });

  test('a missed day does not fire without carry', () => {
    expect(firings(mondayMissing(), { when, weekdays: [1, 3] })).toEqual(['4 01-10 00:00']);
    expect(firings(mondayMissing(), { when, monthdays: [8], monthcarry: false })).toEqual([]);
  });

  test('a day that a short month lacks moves to the next bar', () => {
    expect(firings(on(['02-28', '02-29', '03-01', '03-04']), { when, monthdays: [31] })).toEqual([
      '3 03-01 00:00',
    ]);
  });
});

test('a timer after the last bar of its day fires on the next step', () => {
  const feed = on(['01-01T15:58', '01-01T15:59', '01-02T09:31', '01-02T16:00']);
  expect(firings(feed, { when: '16:00' })).toEqual(['3 01-01 16:00', '4 01-02 16:00']);
});

test('repeats go on past midnight in a session that spans it', () => {
  const feed = on(
    ['01-01T22:00', '01-01T23:00', '01-02T00:00', '01-02T01:00', '01-02T02:00', '01-02T22:00'],
    {
      sessionstart: '22:00',
      sessionend: '01:00',
    },
  );
  expect(firings(feed, { when, repeat: { hours: 1 } }).map((each) => parseInt(each))).toEqual([
    1, 2, 3, 4, 6,
  ]);
});

test("it keeps to the feed's clock when clocks change", () => {
  const feed = on(['03-08T14:00Z', '03-08T15:00Z', '03-11T13:00Z', '03-11T14:00Z'], {
    tz: 'America/New_York',
  });
  expect(firings(feed, { when: '10:00' })).toEqual(['2 03-08 10:00', '4 03-11 10:00']);
});

test('allow has the last word', () => {
  expect(firings(daily([1, 1, 1]), { when, allow: (date) => date === '2024-01-02' })).toEqual([
    '2 01-02 00:00',
  ]);
});

test.each([
  [true, 20],
  [false, 30],
])('with cheat %s and cheat-on-open, an order from the second bar fills at %d', (cheat, price) => {
  class Timed extends bt.Strategy {
    timer = this.add_timer({ when, monthdays: [2], cheat });
    notify_timer() {
      this.buy();
    }
  }
  const [{ position }] = new bt.Cerebro({ cheat_on_open: true })
    .adddata(daily([10, 20, 30]))
    .addstrategy(Timed)
    .run();
  expect(position.price).toBe(price);
});

test.each([
  [{}, /when must be a time of day/],
  [{ when, cheat: 1 }, /cheat must be true or false/],
  [{ when, allow: true }, /allow must be a function/],
  [{ when, tzdata: 5 }, /tzdata must be a feed/],
  [{ when, weekdays: [0] }, /weekdays must be a list of whole numbers from 1 to 7/],
  [{ when, repeat: { minutes: 0 } }, /repeat must be a duration above 0/],
  [{ when, offset: { minutes: -5 } }, /into another day/],
])('refused: %j', (options, message) => {
  expect(() => firings(daily([1]), options as bt.TimerOptions)).toThrow(message);
});

describe('monthdays: [-1]', () => {
  const last = { when, monthdays: [-1] };

  test('is the last weekday', () => {
    expect(firings(on(['02-28', '02-29', '03-01', '03-28', '03-29', '03-30', '03-31']), last)).toEqual([
      '2 02-29 00:00',
      '5 03-29 00:00',
    ]);
  });

  test("is the calendar's last day, and without one a holiday is carried", () => {
    const days = ['03-27', '03-28', '04-01'];
    const calendar = new bt.TradingCalendar({ holidays: ['2024-03-29'] });
    expect(firings(on(days, { calendar }), last)).toEqual(['2 03-28 00:00']);
    expect(firings(on(days), last)).toEqual(['3 04-01 00:00']);
    expect(firings(on(days), { ...last, monthcarry: false })).toEqual([]);
  });
});

describe.each(['market', 'backtrader'] as const)('late-timer, under the rules of %s', (rules) => {
  const halfDay = ['01-02T12:00', '01-02T13:00', '01-03T10:00', '01-03T16:00'];
  const lateness = (feed: bt.DataFeed, options: bt.TimerOptions) => {
    const [{ notices }] = new bt.Cerebro({ rules }).adddata(feed).add_timer(options).run();
    return notices.filter(({ code }) => code === 'late-timer').map(({ level, count }) => `${level} ${count}`);
  };

  test('is given where a day ends before its timer', () => {
    expect(lateness(on(halfDay), { when: '15:00' })).toEqual(['warning 1']);
    expect(lateness(on(['01-02', '01-03', '01-04'], { sessionend: '16:00' }), { when: '17:00' })).toEqual([
      'warning 2',
    ]);
  });

  test('is not given where a calendar knows the early close', () => {
    const calendar = new bt.TradingCalendar({
      open: '09:00',
      close: '16:00',
      earlydays: [['2024-01-02', '09:00', '13:00']],
    });
    const options = { when: bt.timer.SESSION_END, offset: { minutes: -60 } };
    expect(firings(on(halfDay, { calendar }), options)).toEqual(['1 01-02 12:00', '4 01-03 15:00']);
    expect(lateness(on(halfDay, { calendar }), options)).toEqual([]);
  });

  test('is not given for a carried day, a later hour, or repeats that outlast the bars', () => {
    expect(lateness(on(['01-05', '01-09', '01-10']), { when, weekdays: [1], weekcarry: true })).toEqual([]);
    expect(lateness(on(['01-31', '02-02', '02-03']), { when, monthdays: [1] })).toEqual([]);
    expect(lateness(on(halfDay), { when: '11:00', repeat: { hours: 1 } })).toEqual([]);
  });
});

test('repeats go on through the hour that repeats in autumn', () => {
  const times = ['04:30', '05:00', '05:30', '06:00', '06:30', '07:00'].map((time) => `11-03T${time}Z`);
  const fired = firings(on(times, { tz: 'America/New_York' }), { when: '00:30', repeat: { minutes: 30 } });
  expect(fired.map((each) => each.slice(-5))).toEqual(['00:30', '01:00', '01:30', '01:00', '01:30', '02:00']);
});
