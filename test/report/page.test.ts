import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { AAPL, daily, day, play, scratchFolder, timed } from '../support.js';
import { MARKUP, marksOf, numbers, plotted, recordsOf, times, valuesOf } from './pages.js';

const folder = scratchFolder();
const pageOf = (strategy: bt.Strategy) => plotted(strategy, folder());
const rising = (count: number) => Array.from({ length: count }, (_, i) => 10 + i);

describe('a run with no analyzer', () => {
  // 100 bought at 11 and sold at 9, then 10 sold short at 12, and still open at 15.
  const page = () =>
    pageOf(
      play(daily([10, [11, 13, 10.5, 12], 8, 9, 12, 15], { name: 'abc' }), {
        1: (s) => s.buy({ size: 100 }),
        3: (s) => s.close(),
        4: (s) => s.sell({ size: 10 }),
      }),
    );

  test('has its candles and marks', () => {
    const [feed] = page().feeds;
    expect([feed.open, feed.high, feed.low, feed.close].map((column) => numbers(column)[1])).toEqual([
      11, 13, 10.5, 12,
    ]);
    expect(marksOf(feed)).toEqual([
      '1: entry, buy 100 at 11',
      '3: loss, sell 100 at 9',
      '4: entry, sell 10 at 12',
    ]);
    expect(feed.notes).toEqual([]);
  });

  test('has its equity, benchmark, drawdown and figures', () => {
    const { account, headline, years } = page();
    expect(numbers(account.equity)).toEqual([10_000, 10_100, 9700, 9800, 9800, 9770]);
    expect(numbers(account.benchmark)).toEqual([10_000, 12_000, 8000, 9000, 12_000, 15_000]);
    expect(numbers(account.drawdown)[2]).toBeCloseTo(400 / 10_100, 6);
    expect(headline[1]).toMatchObject({ value: expect.closeTo(-0.023, 12), detail: 'Holding abc: +50.00%' });
    expect(years).toEqual([
      {
        label: '2024',
        values: [expect.closeTo(-0.023, 12), ...Array(11).fill(null), expect.closeTo(-0.023, 12)],
      },
    ]);
  });

  test('lists its trades with their places on the chart', () => {
    const { table, places } = page().trades;
    expect(recordsOf(table)).toMatchObject([
      { Side: 'long', Entry: day(1), Exit: day(3), 'Net profit': -200 },
      { Side: 'short', Entry: day(4), Exit: 'open', 'Net profit': -30 },
    ]);
    expect(places).toEqual([
      { feed: 0, candles: [1, 3], prices: [11, 9] },
      { feed: 0, candles: [4, 5], prices: [12, 15] },
    ]);
  });
});

describe('the candles are the bars as played', () => {
  test('from startdate to runstop', () => {
    const script = { 1: (s: bt.Strategy) => s.buy(), 3: (s: bt.Strategy) => s.cerebro.runstop() };
    const [feed] = pageOf(play(daily(rising(10)), script, undefined, { startdate: day(4) })).feeds;
    expect(numbers(feed.close)).toEqual([14, 15, 16]);
    expect(marksOf(feed)).toEqual(['1: entry, buy 1 at 15']);
  });

  test('a replayed bar is as far as it had grown', () => {
    const strategy = play([], { 10: (s) => s.cerebro.runstop() }, (cerebro) =>
      cerebro.replaydata(daily(rising(21)), { timeframe: 'Weeks' }),
    );
    const [feed] = pageOf(strategy).feeds;
    expect([numbers(feed.open), numbers(feed.close)]).toEqual([
      [10, 17],
      [16, 19],
    ]);
    expect(numbers(feed.edges)).toEqual([0, 7, 10]);
  });

  test('a resampled feed beside its source covers the steps of each of its bars', () => {
    const source = daily(rising(17));
    const strategy = play(source, {}, (cerebro) => cerebro.resampledata(source, { timeframe: 'Weeks' }));
    const weekly = pageOf(strategy).feeds[1];
    expect([numbers(weekly.close), numbers(weekly.edges)]).toEqual([
      [16, 23],
      [0, 7, 14],
    ]);
  });

  test('each feed and its trades are on its own clock', () => {
    const bars = { '2024-03-01T14:00:00Z': 1, '2024-03-01T15:00:00Z': 2 };
    const feeds = [timed(bars, { tz: 'America/New_York' }), timed(bars, { tz: 'Asia/Tokyo' })];
    const page = pageOf(play(feeds, { 1: (s) => s.buy({ data: s.data1 }) }));
    expect(page.feeds.map((feed) => times(feed.wall)[1])).toEqual(['2024-03-01T10:00', '2024-03-02T00:00']);
    expect(recordsOf(page.trades.table)[0].Entry).toBe('2024-03-02 00:00');
  });

  test('even after another Cerebro has played the feed', () => {
    const feed = daily(rising(5));
    const first = play(feed);
    play(feed, { 2: (s) => s.cerebro.runstop() });
    expect(numbers(pageOf(first).feeds[0].close)).toEqual(rising(5));
  });

  test('with the decimals that the prices have', () => {
    const decimalsOf = (prices: number[]) => pageOf(play(daily(prices))).feeds[0].decimals;
    const prices = [
      [1.08345, 1.0835],
      [20.049999, 20.4],
      [0.00001234, 0.00001301],
      [104_523.45, 99_000],
    ];
    expect(prices.map(decimalsOf)).toEqual([5, 2, 8, 2]);
  });
});

test('indicators go over the prices, into the pane of their input, or into their own', () => {
  class Mine extends bt.Strategy {
    sma = new bt.ind.SMA(this.data, { period: 2 });
    rsi = new bt.ind.RSI(this.data);
    smooth = new bt.ind.EMA(this.rsi, { period: 5, plotname: 'smooth' });
    hidden = new bt.ind.ATR(this.data, { plot: false });
    traded = new bt.ind.SMA(this.data.volume, { plotname: 'traded' });
    mid = this.data.high.add(this.data.low).div(2);
    trend = new bt.ind.SuperTrend(this.data, { plotname: 'trend' });
    alias = this.data.close;
  }
  const cerebro = new bt.Cerebro({ stdstats: true }).adddata(new bt.feeds.CSVData({ dataname: AAPL }));
  const page = pageOf(cerebro.addobserver(bt.observers.Cash).addstrategy(Mine).run()[0]);
  const [{ overlays, panes }] = page.feeds;
  const labels = (plots: typeof overlays) => plots.map(({ label }) => label);
  expect(labels(overlays)).toEqual(['sma: SMA(2)', 'mid', 'trend supertrend']);
  expect(panes.map(labels)).toEqual([['rsi: RSI(14)', 'smooth'], ['traded'], ['direction']]);
  expect(page.account.panes.map(labels)).toEqual([['cash']]);
  // The first closes are 64.962860 and 63.408573.
  expect(numbers(overlays[0].values).slice(0, 2)).toEqual([NaN, 64.19]);
});

test('an oscillator has its bands as level lines, unless others are given', () => {
  class Mine extends bt.Strategy {
    // The price is near 100, as these are.
    rsi = new bt.ind.RSI(this.data, { upperband: 75 });
    given = new bt.ind.RSI(this.data, { plothlines: [50] });
    none = new bt.ind.RSI(this.data, { plothlines: [], subplot: true });
  }
  const cerebro = new bt.Cerebro().adddata(daily(rising(30).map((price) => price + 70)));
  const { panes } = pageOf(cerebro.addstrategy(Mine).run()[0]).feeds[0];
  expect(panes.map(([{ levels }]) => levels)).toEqual([[30, 75], [50], undefined]);
});

// A resampled week reaches the strategy with the next week's first day.
test.each([
  ['resampledata', 7],
  ['replaydata', 6],
] as const)('a weekly line from %s is drawn over the days, once it is known', (method, known) => {
  class Mine extends bt.Strategy {
    trend = new bt.ind.SMA(this.data1, { period: 1, plotname: 'trend' });
  }
  const source = daily(rising(17).map((price) => price + 100));
  const cerebro = new bt.Cerebro().adddata(source);
  cerebro[method](source, { timeframe: 'Weeks', name: 'weeks' });
  const [{ label, values }] = pageOf(cerebro.addstrategy(Mine).run()[0]).feeds[0].overlays;
  expect(label).toBe('trend of weeks');
  expect(numbers(values).slice(0, known + 8)).toEqual([
    ...Array(known).fill(NaN),
    ...Array(7).fill(116),
    123,
  ]);
});

test('several strategies share the account and keep their own trades', () => {
  class Buyer extends bt.Strategy<typeof Buyer> {
    static params = { size: 1 };
    nextstart() {
      this.buy({ size: this.p.size });
    }
  }
  const cerebro = new bt.Cerebro().adddata(daily([10, 10, 12])).addanalyzer(bt.analyzers.SQN);
  const page = pageOf(cerebro.addstrategy(Buyer).addstrategy(Buyer, { size: 4 }).run()[0]);
  expect(page.title).toBe('Buyer 1 + Buyer 2');
  expect(recordsOf(page.trades.table)).toMatchObject([
    { Strategy: 'Buyer 1', 'Net profit': 2 },
    { Strategy: 'Buyer 2', 'Net profit': 8 },
  ]);
  expect(marksOf(page.feeds[0])).toEqual(['1: entry, buy 5 at 10']);
  expect(page.analyzers.map(({ name }) => name)).toEqual(['Buyer 1: sqn', 'Buyer 2: sqn']);
});

test("the Benchmark analyzer's feed is the benchmark, drawn only where it has bars", () => {
  const index = timed({ [day(1)]: 50, [day(2)]: 55 }, { name: 'index' });
  const page = pageOf(
    play(daily(rising(4)), {}, (c) => c.addanalyzer(bt.analyzers.Benchmark, { data: index })),
  );
  expect(numbers(page.account.benchmark)).toEqual([NaN, 10_000, 11_000, NaN]);
  expect(page.notes).toContainEqual(
    expect.stringContaining(`The benchmark: it covers only ${day(1)} to ${day(2)}`),
  );
});

test("the settings are the run's, whatever the broker is told later", () => {
  const strategy = play(daily([1, 2]), {}, ({ broker }) => {
    broker.setcommission({ commission: 2, margin: 500, mult: 10 });
    broker.set_slippage_perc(0.0005, { slip_out: true });
  });
  strategy.broker.setcash(5);
  const { figures } = pageOf(strategy).settings.find(({ heading }) => heading === 'Broker')!;
  expect(valuesOf(figures)).toEqual({
    Rules: 'market',
    'Starting cash': 10_000,
    Account: 'default: may sell short, never liquidated',
    Instrument: 'linear, contract 10',
    Commission: '2 per unit, margin=500, mult=10',
    Slippage: '0.05%, slip_out=true',
  });
});

test("the settings state the account and each feed's instrument", () => {
  const strategy = play([daily([1, 2], { name: 'a' }), daily([1, 2], { name: 'b' })], {}, ({ broker }) => {
    broker.setaccount({ type: 'margin', max_leverage: 5, loan_rate: 0.04 });
    broker.setinstrument({ name: 'b', type: 'inverse', contract: 100, taker: 0.0005, spread: 0.01, fx: 'a' });
  });
  const [, broker, data] = pageOf(strategy).settings;
  expect(valuesOf(broker.figures)).toMatchObject({
    Account: 'margin, up to 5×, liquidated at 10% of exposure, loans cost 4%',
    Instrument: 'differs by feed',
  });
  expect(recordsOf(data.table!)).toMatchObject([
    { Instrument: 'spot', Costs: 'none' },
    { Instrument: 'inverse, contract 100, converted by a', Costs: 'taker 0.05%, spread 0.01' },
  ]);
});

test('no name can end the data or open an element', () => {
  const strategy = play(daily([1, 2], { name: MARKUP }));
  Object.defineProperty(strategy.constructor, 'name', { value: `</title>${MARKUP}` });
  expect(pageOf(strategy).feeds[0].name).toBe(MARKUP);
  expect(readFileSync(join(folder(), 'report.html'), 'utf8')).not.toMatch(/<b>|<!--/);
});

test('plot() refuses to replace the prices, also behind a resampled feed', () => {
  const file = join(folder(), 'prices.csv');
  writeFileSync(file, readFileSync(AAPL));
  const { cerebro } = play([], {}, (c) =>
    c.resampledata(new bt.feeds.CSVData({ dataname: file }), { timeframe: 'Weeks' }),
  );
  expect(() => cerebro.plot({ file })).toThrow(/Cannot write .*prices.csv: the run reads that file/);
  expect(readFileSync(file)).toEqual(readFileSync(AAPL));
  expect(() => cerebro.plot({ file: 5 as never })).toThrow('must be a path, but it is 5');
  expect(existsSync(cerebro.plot({ file: join(folder(), 'new/folder/page.html') }))).toBe(true);
});
