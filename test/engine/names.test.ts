import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { daily, day, play, scratchFolder, timed } from '../support.js';

const PRICES = [10, 11, 12, 13];

describe("a user's field may have the name of a newer built-in", () => {
  const define = (holder: object, name: string): unknown =>
    Object.defineProperty(holder, name, {
      value: 'mine',
      enumerable: true,
      writable: true,
      configurable: true,
    });
  const assign = (holder: object, name: string): unknown => Object.assign(holder, { [name]: 'mine' });

  describe.each([define, assign])('made by %p', (make) => {
    const NAMES = [
      'positions',
      'getpositions',
      'getpositionsbyname',
      'rebalance',
      'notices',
      'getsizer',
      'addminperiod',
      'set_tradehistory',
      'data3',
      'data12',
    ];

    test('on a strategy, whose results keep their notices', () => {
      class Older extends bt.Strategy {
        static params = { n: 0 };
        made = NAMES.map((name) => make(this, name));
      }
      const [run] = new bt.Cerebro().adddata(daily(PRICES)).addstrategy(Older).run();
      expect(NAMES.map((name) => run[name])).toEqual(NAMES.map(() => 'mine'));
      const [[kept]] = new bt.Cerebro()
        .adddata(daily(PRICES))
        .optstrategy(Older, { n: [1] })
        .run();
      expect([kept.notices[0].code, run.warnings]).toEqual(['no-trades', [kept.notices[0].message]]);
    });

    test('on an analyzer, a sizer, a feed and Cerebro', () => {
      class Noting extends bt.TimeFrameAnalyzerBase {
        made = make(this, 'note');
      }
      class Sizing extends bt.Sizer {
        made = make(this, 'units_for');
        _getsizing = () => 3;
      }
      const feed = daily(PRICES);
      for (const name of ['ended', 'fresh', 'compensate', 'num2date']) make(feed, name);
      const run = play(feed, { 1: (s) => s.buy() }, (c) =>
        make(c.addanalyzer(Noting).addsizer(Sizing), 'notices'),
      );
      const fields = [
        run.analyzers.noting.note,
        run.sizer!['units_for'],
        feed.ended,
        feed.fresh,
        run.cerebro.notices,
      ];
      expect([run.position.size, ...fields]).toEqual([3, ...Array(5).fill('mine')]);
    });
  });
});

describe("backtrader's names", () => {
  const folder = scratchFolder();

  test('num2date and date2num', () => {
    const feed = timed({ '2024-01-02T09:31': 1, '2024-01-02T09:32': 1 }, { tz: 'America/New_York' });
    const epoch = play(feed).data.datetime.get(0);
    expect(
      [bt.num2date(epoch), bt.num2date(epoch, 'Asia/Tokyo'), feed.num2date()].map(({ hour }) => hour),
    ).toEqual([14, 23, 9]);
    expect([
      bt.date2num('2024-01-02T14:32'),
      bt.date2num(feed.num2date(epoch)),
      feed.date2num('2024-01-02T09:32'),
    ]).toEqual([epoch, epoch, epoch]);
    expect(() => bt.num2date(null)).toThrow(/num2date/);
  });

  test('plot options on plot(), feeds, indicators and observers', () => {
    class Drawn extends bt.Strategy {
      average = new bt.ind.SMA(this.data, {
        period: 2,
        plotmaster: this.data,
        plotlinelabels: true,
        subplot: false,
      });
    }
    const feed = daily(PRICES, { plot: false });
    Object.assign(feed.plotinfo, { plot: false, plotmaster: feed });
    const cerebro = new bt.Cerebro().adddata(feed).addstrategy(Drawn);
    cerebro.addobserver(bt.observers.DrawDown, { plot: false, subplot: true, plotname: 'down' }).run();
    expect(
      existsSync(cerebro.plot({ file: join(folder(), 'a.html'), style: 'candlestick', volume: false })),
    ).toBe(true);
    expect(() => cerebro.plot({ stile: 'bar' } as never)).toThrow(/style/);
  });

  test('addminperiod holds next() back, and never brings it forward', () => {
    const firstStep = (period: number): number => {
      class Held extends bt.Strategy {
        average = new bt.ind.SMA(this.data, { period: 2 });
        held = this.addminperiod(period);
      }
      return new bt.Cerebro().adddata(daily(PRICES)).addstrategy(Held).run()[0].journal.warmup;
    };
    expect([firstStep(1), firstStep(3)]).toEqual([1, 2]);
  });

  test('order.p and order.Status', () => {
    const order = play(daily(PRICES), {
      1: (s) => s.buy({ size: 2, exectype: 'Limit', price: 11 }),
    }).orders.at(-1)!;
    expect([order.p.price, order.p.size, order.Status[order.status]]).toEqual([11, 2, 'Completed']);
  });

  test('BackBroker, setbroker, positions, getsizer, set_tradehistory, get_leverage and set_fundmode', () => {
    const broker = new bt.brokers.BackBroker({ cash: 52 });
    broker.set_fundmode(true, { fundstart: 10 });
    const script = { 1: (s: bt.Strategy) => [s.set_tradehistory(), s.buy()] };
    const run = play(daily(PRICES), script, (c) =>
      c.setbroker(broker).addsizer(bt.sizers.FixedSize, { stake: 2 }),
    );
    expect([
      run.positions.get(run.data),
      run.getpositions().get(run.data),
      run.getpositionsbyname().data0,
    ]).toEqual(Array(3).fill({ size: 2, price: 11 }));
    expect([run.getsizer()!.p, run.trades[0].history.length]).toEqual([{ stake: 2, tranches: 1 }, 1]);
    expect([broker.getvalue(), broker.get_leverage(), broker.fundshares]).toEqual([56, 26 / 56, 5.2]);
  });

  test('data3 and on', () => {
    const run = play(Array.from({ length: 13 }, () => daily(PRICES)));
    expect([run.data3, run.data9, run.data12].map(({ name }) => name)).toEqual(['data3', 'data9', 'data12']);
    expect(() => run.data13).toThrow(/uses feed 14, but the run has 13/);
  });

  test("Cerebro's timers, and timer.params", () => {
    const log: string[] = [];
    class Timed extends bt.Cerebro {
      notify_timer(timer: bt.Timer) {
        log.push(`cerebro ${timer.params.when}`);
      }
    }
    class Hearing extends bt.Strategy {
      notify_timer(timer: bt.Timer) {
        log.push(`strategy ${timer.params.when}`);
      }
    }
    const cerebro = new Timed().adddata(daily(PRICES)).addstrategy(Hearing);
    cerebro
      .add_timer({ when: '10:00', weekdays: [2] })
      .add_timer({ when: '11:00', weekdays: [2], strats: true, cheat: true })
      .run();
    expect(log).toEqual(['cerebro 11:00', 'strategy 11:00', 'cerebro 10:00']);
  });

  test('SignalStrategy trades before its own next()', () => {
    class Signalled extends bt.SignalStrategy {
      signal = this.signal_add(bt.SIGNAL_LONGSHORT, this.data.sub(11.5));
      orders: number[] = [];
      next() {
        this.orders.push(this.journal.orders.length);
      }
    }
    const [{ orders, journal, position }] = new bt.Cerebro()
      .adddata(daily(PRICES))
      .addstrategy(Signalled)
      .run();
    expect([orders, position.size, journal.key(journal.fills[0].step)]).toEqual([[1, 1, 3, 3], 1, day(1)]);
  });
});
