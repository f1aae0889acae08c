// What one run owns, and cannot do to another.
import * as bt from 'cerebro-ts';
import { emptyPlan } from '../../src/engine/plan.js';
import { Run } from '../../src/engine/run.js';
import { daily, day, play, scripted } from '../support.js';

const PRICES = [10, 11, 12, 13, 14, 15];

describe('params are copied for each run', () => {
  const defaults = () => ({ list: [] as number[], nested: { map: new Map<string, number[]>([['a', []]]) } });
  let sizes: string[];
  const spoil = (who: string, p: ReturnType<typeof defaults>): void =>
    void sizes.push(`${who} ${p.list.push(1)} ${p.nested.map.get('a')!.push(1)}`);

  class Spoiling extends bt.Indicator<typeof Spoiling> {
    static params = defaults();
    lines = { value: this.data.add(0) };
    done = spoil('indicator', this.p);
  }
  class Child extends bt.Analyzer<typeof Child> {
    static params = defaults();
    done = spoil('analyzer', this.p);
  }
  class Parent extends bt.Analyzer {
    child = this.addchild(Child);
  }
  class Watching extends bt.Observer<typeof Watching> {
    static params = defaults();
    lines = { value: this.line() };
    done = spoil('observer', this.p);
  }
  class Sizing extends bt.Sizer<typeof Sizing> {
    static params = defaults();
    done = spoil('sizer', this.p);
    _getsizing = () => 1;
  }
  class Writing extends bt.Writer<typeof Writing> {
    static params = defaults();
    done = spoil('writer', this.p);
  }
  class Filtering extends bt.Filter<typeof Filtering> {
    static params = defaults();
    filter(bars: Iterable<bt.Bar>) {
      spoil('filter', this.p);
      return bars;
    }
  }
  class Trading extends bt.Strategy<typeof Trading> {
    static params = defaults();
    done = spoil('strategy', this.p);
    own = new Spoiling();
    sizing = this.setsizer(Sizing);
  }

  test.each([undefined, defaults()])('for every kind of plug-in, as defaults and as given (%#)', (given) => {
    sizes = [];
    const cerebro = new bt.Cerebro()
      .addstrategy(Trading, given)
      .addanalyzer(Child, given)
      .addanalyzer(Parent);
    cerebro
      .addobserver(Watching, given)
      .addwriter(Writing, given)
      .add_signal(bt.SIGNAL_LONG, Spoiling, given);
    cerebro
      .adddata(daily(PRICES).addfilter(Filtering, given))
      .adddata(daily(PRICES).addfilter(Filtering, given));
    cerebro.run();
    cerebro.run();
    for (let run = 0; run < 2; run++) play(daily(PRICES), {}, (c) => c.addsizer(Sizing, given));
    const kinds = ['analyzer', 'filter', 'indicator', 'observer', 'sizer', 'strategy', 'writer'];
    expect([...new Set(sizes)].sort()).toEqual(kinds.map((kind) => `${kind} 1 1`));
    expect(given ?? Trading.params).toEqual(defaults());
  });

  test("and so are the notes of Cerebro's timers", () => {
    class Counting extends bt.Strategy {
      count = 0;
      notify_timer(timer: bt.Timer) {
        this.count = (timer.info.seen as number[]).push(1);
      }
    }
    const cerebro = new bt.Cerebro().adddata(daily(PRICES)).addstrategy(Counting);
    cerebro.add_timer({ when: '12:00', strats: true, info: { seen: [] } });
    expect([cerebro.run()[0].count, cerebro.run()[0].count]).toEqual([6, 6]);
  });

  test('but feeds, functions and instances stay themselves', () => {
    const given = { feed: daily(PRICES), log: () => {}, client: new (class Client {})(), api: { ask() {} } };
    class Holding extends bt.Strategy {
      static params = { feed: null, log: null, client: null, api: null };
    }
    const [{ p }] = new bt.Cerebro().adddata(given.feed).addstrategy(Holding, given).run();
    for (const [name, value] of Object.entries(given)) expect(p[name]).toBe(value);
  });
});

class Reader extends bt.Strategy {
  average = new bt.ind.SMA(this.data, { period: 2 });
  seen: number[][] = [];
  next() {
    this.buy();
    this.seen.push([this.data.length, this.data.get(0), this.average.get(0), this.broker.getvalue()]);
  }
}

const readerOn = (feed: bt.DataFeed, Class = Reader) => new bt.Cerebro().adddata(feed).addstrategy(Class);
const EXPECTED = [
  [2, 11, 10.5, 10_000],
  [3, 12, 11.5, 10_000],
  [4, 13, 12.5, 10_001],
  [5, 14, 13.5, 10_003],
  [6, 15, 14.5, 10_006],
];

test('two runs can be stepped in turn over the same feeds', () => {
  const feed = daily(PRICES);
  const [slow, fast] = [0, 1].map(() => {
    const cerebro = new bt.Cerebro();
    const request = {
      options: cerebro.p,
      strategies: [{ Class: Reader, params: {} }],
      combination: null,
      awaits: false,
    };
    return new Run(cerebro, { ...emptyPlan(), feeds: [feed] }, request);
  });
  slow.start();
  fast.start();
  while (slow.step()) fast.step(2);
  expect([fast, slow].map((run) => (run.finish()[0] as Reader).seen)).toEqual([EXPECTED, EXPECTED]);
});

test.each(['field', 'start', 'next', 'stop'])('a run inside a run, in its %s, leaves both right', (place) => {
  const feed = daily(PRICES);
  const inner: unknown[] = [];
  const lengths: number[] = [];
  const nest = (where: string): void => {
    if (where !== place) return;
    inner.push(readerOn(feed).run()[0].seen);
    play(feed, { 2: (s) => s.cerebro.runstop() });
    expect(() => play(feed, { 3: () => JSON.parse('') })).toThrow(bt.HookError);
    lengths.push(feed.length);
  };
  class Outer extends Reader {
    nested = nest('field');
    later = new bt.ind.SMA(this.data, { period: 2 });
    start() {
      nest('start');
    }
    next() {
      nest('next');
      super.next();
    }
    stop() {
      nest('stop');
    }
  }
  expect(readerOn(feed, Outer).run()[0].seen).toEqual(EXPECTED);
  expect(inner).toEqual(lengths.map(() => EXPECTED));
  expect(lengths).toEqual({ field: [0], start: [0], next: [2, 3, 4, 5, 6], stop: [6] }[place]);
});

test("a rollover's condition can compare lines while another strategy is being set up", () => {
  const roll = { checkdate: () => true, checkcondition: (old: bt.DataFeed, next: bt.DataFeed) => next < old };
  class Outer extends bt.Strategy {
    inner = play([], {}, (c) => c.rolloverdata(daily(PRICES), daily(Array(6).fill(12)), roll));
  }
  const [{ inner }] = new bt.Cerebro().adddata(daily(PRICES)).addstrategy(Outer).run();
  expect(inner.data.window(6)).toEqual([10, 11, 12, 12, 12, 12]);
});

test('a Cerebro cannot run inside itself, and runs again after that error', () => {
  let nests = true;
  const cerebro = new bt.Cerebro()
    .adddata(daily(PRICES))
    .addstrategy(scripted({ 1: (s) => nests && s.cerebro.run() }));
  expect(() => cerebro.run()).toThrow(/running already/);
  nests = false;
  expect(cerebro.run()[0].datetime.length).toBe(6);
});

test('a finished strategy keeps its broker and indicators, while a feed reads the latest run', () => {
  const feed = daily(PRICES);
  const cerebro = readerOn(feed);
  const [first] = cerebro.run();
  cerebro.broker.setcash(500);
  const [second] = cerebro.run();
  play(feed, { 2: (s) => s.cerebro.runstop() });
  expect([first, second, cerebro].map(({ broker }) => broker.getvalue())).toEqual([10_006, 506, 506]);
  expect([first.broker.startingcash, first.position.size, first.average.get(0)]).toEqual([10_000, 4, 14.5]);
  expect([feed.length, feed.get(0)]).toEqual([2, 11]);
});

describe('the journal', () => {
  const columnsOf = ({ journal, data }: bt.Strategy): Float64Array[] => [
    journal.time,
    journal.walltime,
    journal.value,
    journal.cash,
    journal.fundvalues(),
    ...(['open', 'high', 'low', 'close'] as const).map((line) => journal.prices(data, line)),
  ];

  test('holds nothing of later bars, not even in its buffers', () => {
    const buffersAtThree = (feed: bt.DataFeed): number[][] => {
      let buffers: number[][] = [];
      play(feed, {
        1: (s) => s.buy(),
        3: (s) => (buffers = columnsOf(s).map(({ buffer }) => [...new Float64Array(buffer)].filter(Boolean))),
      });
      return buffers;
    };
    expect(buffersAtThree(daily(PRICES))).toEqual(buffersAtThree(daily(PRICES.slice(0, 3))));
    expect(buffersAtThree(daily(PRICES)).at(-1)).toEqual([10, 11, 12]);
    expect(() => play(daily(PRICES), { 3: (s) => s.journal.key(3) })).toThrow(/one that has come/);
  });

  test('is no way to change a feed', () => {
    const feed = daily(PRICES);
    const spoil = (s: bt.Strategy): void =>
      columnsOf(s).forEach(({ buffer }) => new Float64Array(buffer).fill(0));
    spoil(play(feed, { 3: spoil }));
    const [again] = readerOn(feed).run();
    expect([again.seen, feed.datetime.date(-5)]).toEqual([EXPECTED, day(0)]);
  });

  test.each([
    [null, 6, 6],
    [day(2), 4, 4],
    ['auto', 6, 5],
  ])('tells plug-ins the number of steps in advance, from %s', (startdate, atStart, atEnd) => {
    class Counting extends bt.Analyzer {
      rets = { total: this.strategy.journal.total_steps };
    }
    const [{ analyzers, journal }] = readerOn(daily(PRICES)).addanalyzer(Counting).run({ startdate });
    expect([analyzers.counting.rets.total, journal.total_steps, journal.steps]).toEqual([
      atStart,
      atEnd,
      atEnd,
    ]);
  });
});

describe('warnings', () => {
  afterEach(() => jest.restoreAllMocks());
  const printedBy = (run: () => unknown): string[] => {
    const warn = jest.spyOn(console, 'warn').mockClear();
    run();
    return warn.mock.calls.map(([, text]) => text as string);
  };
  const refused = { 1: (s: bt.Strategy) => [s.buy(), s.buy({ size: 1e6 })] };

  test('come first among the notices, and are printed while notes are not', () => {
    const run = play(daily(PRICES), refused);
    expect(run.notices.map(({ level }) => level)).toEqual(['warning', 'note']);
    expect([run.cerebro.notices, run.warnings]).toEqual([
      run.notices,
      run.notices.map(({ message }) => message),
    ]);
    expect(printedBy(() => play(daily(PRICES), refused))).toEqual([`Warning: ${run.warnings[0]}`]);
  });

  test('stay off standard error under quiet', () => {
    expect(printedBy(() => play(daily(PRICES), refused, undefined, { quiet: true }))).toEqual([]);
  });

  test('are printed once for a whole sweep', () => {
    class Idle extends bt.Strategy {
      static params = { n: 0 };
    }
    expect(
      printedBy(() =>
        new bt.Cerebro()
          .adddata(daily(PRICES))
          .optstrategy(Idle, { n: [1, 2, 3] })
          .run(),
      ),
    ).toHaveLength(1);
  });
});

test('after a handover, a new instance has the account, the orders, the journal and the analyzers', () => {
  const log: string[] = [];
  class Leg extends bt.Strategy<typeof Leg> {
    static params = { name: 'old', period: 1 };
    average = new bt.ind.SMA(this.data, { period: this.p.period });
    nextstart() {
      log.push(`${this.p.name} starts on ${this.data.length} with ${this.position.size} at ${this.average}`);
      if (this.p.name !== 'old') return;
      this.buy({ size: 2 });
      this.sell({ size: 2, exectype: 'Limit', price: 14 });
    }
    notify_trade(trade: bt.Trade) {
      log.push(`${this.p.name} hears of ${trade.pnl}`);
    }
    stop() {
      log.push(`${this.p.name} stops on ${this.data.length}`);
    }
  }
  const cerebro = new bt.Cerebro()
    .adddata(daily(PRICES))
    .addstrategy(Leg)
    .addanalyzer(bt.analyzers.TradeAnalyzer, { _name: 'trades' });
  cerebro.handovers = [{ from: Date.parse(day(3)), params: { name: 'new', period: 3 } }];
  const [{ p, journal, analyzers }] = cerebro.run();
  expect(log).toEqual([
    'old starts on 1 with 0 at 10',
    'old hears of 0',
    'old stops on 3',
    'new starts on 4 with 2 at 12',
    'new hears of 6',
    'new stops on 6',
  ]);
  expect([
    p.name,
    journal.steps,
    journal.fills.length,
    analyzers.trades.get_analysis().pnl.net.total,
  ]).toEqual(['new', 6, 2, 6]);
});

describe('a start', () => {
  test.each([
    ['auto', EXPECTED],
    [day(1), EXPECTED],
    [
      day(4),
      [
        [5, 14, 13.5, 10_000],
        [6, 15, 14.5, 10_000],
      ],
    ],
  ])('at %s has warm indicators, and counts nothing before it', (startdate, seen) => {
    const [run] = readerOn(daily(PRICES)).addanalyzer(bt.analyzers.TimeReturn).run({ startdate });
    const keys = Object.keys(run.analyzers.timereturn.get_analysis());
    expect([run.seen, run.journal.warmup, keys.length, run.datetime.length]).toEqual([
      seen,
      0,
      seen.length,
      seen.length,
    ]);
  });

  test("'auto' waits for the slowest feed of the slowest strategy, and fires no timer before", () => {
    class Weekly extends bt.Strategy {
      average = new bt.ind.SMA(this.data1, { period: 2 });
      timer = this.add_timer({ when: '12:00' });
      fired: string[] = [];
      notify_timer() {
        this.fired.push(this.datetime.date());
      }
    }
    const feed = daily(Array(16).fill(1));
    const cerebro = readerOn(feed).addstrategy(Weekly);
    cerebro.resampledata(feed, { timeframe: 'Weeks' });
    expect((cerebro.run({ startdate: 'auto' })[1] as Weekly).fired).toEqual([day(14), day(15)]);
  });

  test('after the last bar is refused', () => {
    expect(() => readerOn(daily(PRICES)).run({ startdate: day(6) })).toThrow(
      /startdate is after the last bar/,
    );
  });
});
