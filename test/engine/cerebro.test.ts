import * as bt from 'cerebro-ts';
import { daily, day, play, scripted, timed } from '../support.js';

const { SMA } = bt.indicators;
const run = (Class, feed = daily([1, 2, 3, 4, 5]), options = {}) =>
  new bt.Cerebro(options).adddata(feed).addstrategy(Class).run()[0];

test('params are merged down the class chain and are ready in fields', () => {
  class Parent extends bt.Strategy<typeof Parent> {
    static params = { a: 1, b: 2 };
    early = [this.p.a, this.data.name, this.broker.getcash()];
  }
  class Child extends Parent {
    static params = { b: 3, c: 4 } as never;
  }
  const feed = daily([1]);
  const [strategy] = new bt.Cerebro().adddata(feed, { name: 'x' }).addstrategy(Child, { a: 5 }).run();
  expect(strategy.params).toStrictEqual({ a: 5, b: 3, c: 4 });
  expect(strategy.early).toEqual([5, 'x', 10_000]);
  expect(strategy.datas[0]).toBe(feed);
});

test('a second run gives the same result, whatever the first changed', () => {
  const cerebro = new bt.Cerebro().adddata(daily([10, 10, 12, 12])).addstrategy(
    scripted({
      1: (s) => s.buy(),
      2: (s) => [s.broker.setcommission({ commission: 0.1 }), s.broker.add_cash(5), s.close()],
    }),
  );
  const [first, second] = [cerebro.run()[0], cerebro.run()[0]];
  expect(JSON.stringify(second.orders)).toBe(JSON.stringify(first.orders));
  expect([first.journal.value.at(-1), cerebro.broker.getvalue()]).toEqual([10_005.8, 10_005.8]);
});

test('runstop ends the run after the current step', () => {
  const { journal } = play(daily([1, 2, 3, 4]), { 2: (s) => s.env.runstop() });
  expect(journal.steps).toBe(2);
});

test('startdate warms indicators on earlier bars without running hooks', () => {
  class Reader extends bt.Strategy {
    sma = new SMA(this.data, { period: 3 });
    seen: number[] = [];
    prenext() {
      this.seen.push(NaN);
    }
    next() {
      this.seen.push(this.sma.get(0));
    }
  }
  for (const runonce of [true, false])
    expect(run(Reader, undefined, { startdate: day(3), runonce }).seen).toEqual([3, 4]);
});

test("at the open, indicators still show the last close's value", () => {
  class Reader extends bt.Strategy {
    sma = new SMA(this.data, { period: 2 });
    seen: number[][] = [];
    next_open() {
      this.seen.push([this.data.open.get(0), this.sma.get(0)]);
    }
  }
  expect(run(Reader, daily([1, 2, 3, 4]), { cheat_on_open: true }).seen).toEqual([
    [3, 1.5],
    [4, 2.5],
  ]);
});

test('lines compare by their current value, and give NaN before the start', () => {
  const { data } = play(daily([[1, 3, 1, 2]]));
  expect([data.high > data.low, +data, data.get(-1), data.length]).toEqual([true, 2, NaN, 1]);
  expect(() => data.get(1)).toThrow(/read ahead.*get\(-1\)/);
});

test('several strategies share the broker, and each hears of its own orders', () => {
  const [first, second] = new bt.Cerebro()
    .adddata(daily([10, 10]))
    .addstrategy(scripted({ 1: (s) => s.buy() }))
    .addstrategy(scripted({ 1: (s) => s.buy() }))
    .addsizer_byidx(1, bt.sizers.FixedSize, { stake: 5 })
    .run();
  expect([first.position.size, first.trades[0].size, second.trades[0].size]).toEqual([6, 1, 5]);
  expect([first.events.at(-1), second.events.at(-1)]).toEqual(['2:1:Completed', '2:2:Completed']);
});

test('feeds are found by name, and one without a bar keeps its last', () => {
  const holiday = timed({ [day(0)]: 5, [day(2)]: 7 }, { name: 'b' });
  let seen;
  const strategy = play([daily([1, 2, 3]), holiday], {
    1: (s) => s.buy({ data: 'b' }),
    2: (s) => (seen = [s.getdatabyname('b').get(0), s.data1.length, s.getposition(holiday).size]),
  });
  expect(seen).toEqual([5, 1, 0]);
  expect(strategy.getpositionbyname('b')).toEqual({ size: 1, price: 7 });
});

test('a signal can be an indicator class, and drives an empty strategy', () => {
  const cerebro = new bt.Cerebro()
    .adddata(daily([1, 2, 3, 2, 2]))
    .add_signal(bt.SIGNAL_LONGSHORT, bt.indicators.Momentum, { period: 1 });
  expect(cerebro.run()[0].journal.fills.map((fill) => fill.size)).toEqual([1, -1, -1]);
  expect(
    cerebro
      .signal_accumulate(true)
      .run()[0]
      .journal.fills.map((fill) => fill.size),
  ).toEqual([1, 1, -2, -1]);
});

describe('slips are loud', () => {
  const cases: [string, unknown, RegExp][] = [
    [
      'a camel-case hook',
      class extends bt.Strategy {
        notifyTrade() {}
      },
      /notifyTrade\(\) would never be called. Rename it to notify_trade/,
    ],
    [
      'a mistyped hook',
      class extends bt.Strategy {
        notify_orders() {}
      },
      /Rename it to notify_order\(\)/,
    ],
    [
      'an async hook',
      class extends bt.Strategy {
        async next() {}
      },
      /next\(\) must be synchronous.*Remove "async"/,
    ],
    [
      'a returned promise',
      class extends bt.Strategy {
        next() {
          return Promise.resolve();
        }
      },
      /must be synchronous/,
    ],
    [
      'params that are not static',
      class extends (bt.Strategy as any) {
        params = { a: 1 };
      },
      /Write "static params"/,
    ],
    [
      'a field that hides a method',
      class extends (bt.Strategy as any) {
        close = this.data.close;
      },
      /"close" .* hides the built-in/,
    ],
    [
      'an assignment to a built-in',
      class extends (bt.Strategy as any) {
        next() {
          this.position = 1;
        }
      },
      /"position" .* hides the built-in/,
    ],
    [
      "Python's constructor",
      class extends bt.Strategy {
        __init__() {}
      },
      /__init__\(\) would never be called/,
    ],
    [
      "Python's params",
      class extends bt.Strategy {
        static params = [['period', 20]];
      },
      /params must be an object/,
    ],
    [
      'an undeclared param',
      class extends (bt.Strategy as any) {
        x = this.p.period;
      },
      /static params = \{ period: 1 \}/,
    ],
    [
      'a misspelt param',
      class extends (bt.Strategy as any) {
        static params = { fast: 1 };
        x = this.p.fats;
      },
      /Did you mean "fast"/,
    ],
    [
      'an indicator made in next',
      class extends bt.Strategy {
        next() {
          new SMA(this.data);
        }
      },
      /made once, in the fields/,
    ],
    [
      'an operator on lines in a field',
      class extends bt.Strategy {
        up = this.data.close > this.data.open;
      },
      /fast.gt\(slow\)/,
    ],
    [
      'an order before the first bar',
      class extends bt.Strategy {
        start() {
          this.buy();
        }
      },
      /has no bar yet/,
    ],
    [
      'a missing second feed',
      class extends bt.Strategy {
        other = this.data1;
      },
      /uses feed 2, but the run has 1 feed/,
    ],
  ];
  test.each(cases)('%s', (_name, Class, message) => {
    expect(() => run(Class)).toThrow(message);
  });

  test.each([
    ['notifyTrade', () => {}, /Rename it to notify_trade/],
    ['__init__', () => {}, /would never be called/],
    ['notify_order', async () => {}, /must be synchronous/],
  ])('a field %s that only a later run gets wrong', (name, wrong, message) => {
    let value: unknown = name === 'notify_order' ? () => {} : 0;
    class Mine extends bt.Strategy {
      constructor() {
        super();
        this[name] = value;
      }
    }
    run(Mine);
    run(Mine);
    value = wrong;
    expect(() => run(Mine)).toThrow(message);
  });

  test.each<[(cerebro: any) => unknown, RegExp]>([
    [(c) => c.run(), /no data.*adddata/],
    [(c) => c.adddata('prices.csv'), /must be a feed/],
    [
      (c) => c.adddata(daily([1]), { name: 'a' }).adddata(daily([1]), { name: 'a' }),
      /Two feeds are named "a"/,
    ],
    [
      (c) => c.addstrategy(bt.strategies.SmaCross, { fsat: 1 }),
      /Unknown param of SmaCross: "fsat". Did you mean "fast"/,
    ],
    [(c) => c.addstrategy(bt.strategies.SmaCross, { fast: '5' }), /fast of SmaCross must be a number/],
    [(c) => c.addstrategy(bt.Analyzer), /class that extends Strategy/],
    [(c) => c.addanalyzer(bt.Analyzer, { name: 'x' }), /Did you mean "_name"/],
    [() => new bt.Strategy(), /made by Cerebro/],
    [() => new bt.Cerebro({ cheatOnOpen: true } as never), /Did you mean "cheat_on_open"/],
  ])('%s', (call, message) => {
    expect(() => call(new bt.Cerebro())).toThrow(message);
  });
});

test("backtrader's plain attributes work", () => {
  const { orders, data, broker, sizer } = play(daily([1, 1], { name: 'a' }), { 1: (s) => s.sell() }, (c) => {
    c.broker.cash = 500;
    c.addsizer(bt.sizers.FixedSize, { stake: 2 });
  });
  expect([orders[0].ordtype, orders[0].Buy, data._name, broker.cash, sizer.p]).toEqual([
    bt.Order.Sell,
    'Buy',
    'a',
    502,
    { stake: 2, tranches: 1 },
  ]);
});

test('a strategy can run another Cerebro while it is being set up', () => {
  class Outer extends bt.Strategy {
    trial = play(daily([1, 2]), { 1: (s) => s.data.close >= s.data.open && s.buy() });
    sma = new SMA(this.data, { period: 5 });
  }
  const { trial, sma } = run(Outer);
  expect([trial.position.size, sma.get(0)]).toEqual([1, 3]);
});
