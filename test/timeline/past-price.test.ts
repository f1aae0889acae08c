import * as bt from 'cerebro-ts';
import { day, play, scripted, timed } from '../support.js';
import { BOTH_RULES, every, fillsOf, levelsOf, named, rising, weekdays } from './support.js';

const weekly = (): bt.DataFeed =>
  timed({ [day(4)]: rising(200), [day(11)]: rising(207), [day(18)]: rising(214) }, { timeframe: 'Weeks' });

describe.each(BOTH_RULES)('under the rules of %s', (rules) => {
  const either = <Value>(market: Value, backtrader: Value): Value =>
    rules === 'market' ? market : backtrader;

  test.each(['buy', 'sell'] as const)(
    'a %s in mid-week on a weekly feed skips the week that has begun',
    (side) => {
      const run = play([weekdays(3), weekly()], { 7: (s) => s[side]({ data: s.data1 }) }, undefined, {
        rules,
      });
      expect(fillsOf(run)).toEqual([either('01-19 214', '01-12 207')]);
      expect(levelsOf(run, 'past-price')).toEqual(named(rules));
    },
  );

  test('one made as the week ends takes the next, and nothing is said', () => {
    const run = play([weekdays(3), weekly()], { 5: (s) => s.buy({ data: s.data1 }) }, undefined, { rules });
    expect([fillsOf(run), levelsOf(run, 'past-price')]).toEqual([['01-12 207'], []]);
  });

  test('nothing is said of a limit that the skipped bar did not reach', () => {
    const script = { 7: (s) => s.sell({ data: s.data1, exectype: 'Limit', price: 210 }) };
    const run = play([weekdays(3), weekly()], script, undefined, { rules });
    expect([fillsOf(run), levelsOf(run, 'past-price')]).toEqual([['01-19 214'], []]);
  });

  test('a Close order needs only a close that is still to come', () => {
    const script = { 7: (s) => s.buy({ data: s.data1, exectype: 'Close' }) };
    const run = play([weekdays(3), weekly()], script, undefined, { rules });
    expect([fillsOf(run), levelsOf(run, 'past-price')]).toEqual([['01-12 207.5'], []]);
  });

  test('an hourly bar starts an hour before its time', () => {
    const feeds = () => [every(30, '2024-01-01T10:00Z', 6), every(60, '2024-01-01T10:00Z', 3)];
    const fills = [1, 2].map((step) =>
      fillsOf(play(feeds(), { [step]: (s) => s.buy({ data: s.data1 }) }, undefined, { rules })),
    );
    expect(fills).toEqual([['01-01T11:00 101'], [either('01-01T12:00 102', '01-01T11:00 101')]]);
  });

  test('a daily bar starts with its session, in its own zone', () => {
    const order = (options: bt.FeedOptions) => {
      const feeds = [
        weekdays(1, { tz: 'Asia/Tokyo', sessionend: '15:00' }),
        weekdays(1, { tz: 'America/New_York', ...options }),
      ];
      // Tokyo's Tuesday closes at 01:00 in New York.
      return play(feeds, { 3: (s) => s.buy({ data: s.data1 }) }, undefined, { rules });
    };
    expect(fillsOf(order({ sessionstart: '09:30', sessionend: '16:00' }))).toEqual(['01-02 101']);
    expect(fillsOf(order({}))).toEqual([either('01-03 102', '01-02 101')]);
  });

  test('a week that is dated with its opening Sunday starts on that day', () => {
    const weeks = timed(
      { [day(-1)]: rising(200), [day(6)]: rising(207), [day(13)]: rising(214) },
      { timeframe: 'Weeks', stamp: 'open' },
    );
    const hours = every(60, `${day(6)}T20:00Z`, 2);
    const run = play([hours, weeks], { 2: (s) => s.buy({ data: s.data1 }) }, undefined, { rules });
    expect(run.journal.fills[0].price).toBe(either(214, 207));
  });

  test('a resampled day starts with trading before its session', () => {
    const source = timed(
      { '2024-01-01T16:00': 100, '2024-01-02T08:00': 101, '2024-01-02T16:00': 102, '2024-01-03T16:00': 103 },
      { sessionstart: '09:30', sessionend: '16:00', timeframe: 'Minutes', compression: 60 },
    );
    const clock = timed({ '2024-01-02T09:00': 1, '2024-01-03T16:00': 1 }, { timeframe: 'Minutes' });
    const run = play(clock, { 2: (s) => s.buy({ data: s.data1 }) }, (c) => c.resampledata(source), { rules });
    expect(run.journal.fills[0].price).toBe(either(103, 101));
  });

  test("an order on a resampled feed meets its source's bars, and is valued at them", () => {
    const source = weekdays(3);
    const run = play(
      source,
      { 7: (s) => s.buy({ data: s.data1 }) },
      (c) => c.resampledata(source, { timeframe: 'Weeks' }),
      { rules },
    );
    expect(fillsOf(run)).toEqual([either('01-10 109', '01-15 107')]);
    expect(run.broker.getvalue()).toBe(10_000 + either(118.5 - 109, 111.5 - 107));
    expect(levelsOf(run, 'past-price')).toEqual(named(rules));
  });

  test('an order on the source of a resampled feed is no cause for a notice', () => {
    const source = weekdays(3);
    const run = play(source, { 7: (s) => s.buy() }, (c) => c.resampledata(source, { timeframe: 'Weeks' }), {
      rules,
    });
    expect([fillsOf(run), levelsOf(run, 'past-price')]).toEqual([['01-10 109'], []]);
  });

  test('cheat-on-close gives a close only on the step that brought it', () => {
    const order = (step: number) =>
      play(
        [weekdays(3), weekly()],
        { [step]: (s) => s.buy({ data: s.data1 }) },
        (c) => c.broker.set_coc(true),
        { rules },
      );
    expect([order(5).journal.fills[0].price, levelsOf(order(5), 'past-price')]).toEqual([200.5, []]);
    expect([order(7).journal.fills[0].price, levelsOf(order(7), 'past-price')]).toEqual([
      either(214, 200.5),
      named(rules),
    ]);
  });

  test("an order from next_open is made at the start of the step's shortest new bar", () => {
    class AtOpen extends bt.Strategy {
      next_open() {
        if (this.data.datetime.date() === day(11)) for (const data of this.datas) this.buy({ data });
      }
    }
    const cerebro = new bt.Cerebro({ rules, cheat_on_open: true }).adddata(weekdays(3)).adddata(weekly());
    const [run] = cerebro.addstrategy(AtOpen).run();
    expect(fillsOf(run)).toEqual(['01-12 111', either('01-19 214', '01-12 207')]);
  });
});

describe('detail', () => {
  const hours = (prices: number[][], options: bt.FeedOptions = {}, first = 10): bt.DataFeed =>
    timed(
      Object.fromEntries(
        prices.flatMap((list, n) => list.map((price, i) => [`${day(n)}T${first + i}:00`, price])),
      ),
      { timeframe: 'Minutes', compression: 60, ...options },
    );
  const run = (sources: bt.DataFeed[], Class: bt.StrategyClass, options?: Partial<bt.CerebroParams>) => {
    const cerebro = new bt.Cerebro(options);
    for (const source of sources) cerebro.resampledata(source, { detail: true });
    return cerebro.addstrategy(Class).run()[0];
  };

  test.each(BOTH_RULES)('the source settles which exit came first, for each feed, under %s', (rules) => {
    const sources = [hours([[100], [100, 100, 106, 94]]), hours([[100], [100, 100, 94, 106]], {}, 11)];
    const script = {
      1: (s) =>
        s.datas.map((data) => s.buy_bracket({ data, exectype: 'Market', stopprice: 95, limitprice: 105 })),
    };
    const done = run(sources, scripted(script), { rules });
    expect(
      done.datas.map((data) => done.journal.closed_trades.find((trade) => trade.data === data)!.pnl),
    ).toEqual([6, -6]);
    expect([done.datetime.length, done.notices]).toEqual([2, []]);
  });

  test("under cheat-on-open each feed fills at its day's first price, though they open at different times", () => {
    class AtOpen extends bt.Strategy {
      next_open() {
        if (this.data.length === 2)
          for (const data of this.datas) this.order_target_value({ data, target: 1000 });
      }
    }
    const sources = [hours([[100], [50, 60]]), hours([[100], [20, 30]], {}, 11)];
    const { fills } = run(sources, AtOpen, { cheat_on_open: true }).journal;
    expect(fills.map(({ size, price }) => [size, price])).toEqual([
      [20, 50],
      [50, 20],
    ]);
  });

  test('cheat-on-close gives each feed its close, though they close at different times', () => {
    const cerebro = new bt.Cerebro().addstrategy(
      scripted({ 1: (s) => s.datas.map((data) => s.buy({ data })) }),
    );
    for (const first of [10, 11])
      cerebro.resampledata(
        hours(
          [
            [100, 101],
            [102, 103],
          ],
          {},
          first,
        ),
        { detail: true },
      );
    cerebro.broker.set_coc(true);
    expect(cerebro.run()[0].journal.fills.map(({ price }) => price)).toEqual([101, 101]);
  });

  test('a split comes with its source bar', () => {
    const source = hours([[100], [100, 100], [50, 51]], { splits: [{ date: day(2), ratio: 2 }] });
    const { position, journal } = run([source], scripted({ 1: (s) => s.buy({ size: 10 }) }));
    expect([position.size, [...journal.value]]).toEqual([20, [10_000, 10_000, 10_020]]);
  });

  test('after a start, orders meet only what follows them', () => {
    const source = hours([[90, 91], [100, 101], [102, 103], [104]]);
    const done = run([source], scripted({ 1: (s) => s.buy() }), { startdate: day(1) });
    expect([fillsOf(done), [...done.journal.value]]).toEqual([['01-03 102'], [10_000, 10_001, 10_002]]);
  });
});
