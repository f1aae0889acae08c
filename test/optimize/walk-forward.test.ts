import * as bt from 'cerebro-ts';
import { legOf } from '../../src/optimize/walk-account.js';
import { AAPL, daily, day, timed } from '../support.js';

/** Takes `side` × 10 units on its first step, and holds them. */
class Side extends bt.Strategy<typeof Side> {
  static params = { side: 1 };
  nextstart() {
    this.order_target_size({ target: 10 * this.p.side });
  }
}

const PRICES = [10, 11, 12, 13, 12, 10, 8, 6, 5, 4, 7];

const walk = (walk_forward: bt.OptimizeOptions['walk_forward'], options: object = {}) =>
  bt.optimize({
    strategy: Side,
    data: daily(PRICES),
    params: { side: [1, -1] },
    broker: { cash: 1000 },
    analyzers: {},
    walk_forward,
    ...options,
  });

const spansOf = (result: bt.OptimizeResult<object>) =>
  result.walk_forward!.windows.map(({ train, test }) => [train.from, train.to, test.from, test.to]);

test('rolling windows choose on the past, and flat test windows join into one curve', async () => {
  const result = await walk({ train: 4, test: 4, flat_windows: true });
  const { windows, curve, end_value, total_return, in_sample_return, summary } = result.walk_forward!;
  expect(spansOf(result)).toEqual([[0, 3, 4, 7].map(day), [4, 7, 8, 10].map(day)]);
  // Long from 11 to 13 wins the first window, and then loses from 10 to 6. Short wins the second, and loses from 4 to 7.
  expect(windows.map(({ params, train, test }) => [params!.side, train.score, test.score])).toEqual([
    [1, 1020, 960],
    [-1, 1040, 930],
  ]);
  expect(Object.keys(curve)).toEqual([4, 5, 6, 7, 8, 9, 10].map(day));
  expect(Object.values(curve)).toEqual([1000, 1000, 980, 960, 960, 960, 930]);
  expect(end_value).toBe(930);
  expect(total_return).toBeCloseTo(-0.07, 12);
  expect(in_sample_return).toBeCloseTo(1.02 * 1.04 ** (3 / 4) - 1, 12);
  expect(summary).toContain('made -7.00 %');
  expect(result.runs.map((run) => run.end_value)).toEqual([1040, 960]);
});

describe('one account', () => {
  test('goes to a new instance, with its position, when the params change', async () => {
    const { windows, curve, total_return, benchmark_curve, benchmark_return, summary } = (
      await walk({ train: 4, test: 4 })
    ).walk_forward!;
    // It is long from 10 until the open at 4 after the change, and short from there to 7.
    expect(Object.values(curve)).toEqual([1000, 1000, 980, 960, 950, 940, 910]);
    expect(windows.map(({ test }) => test.score)).toEqual([960, 910]);
    expect(windows[1].test.total_return).toBeCloseTo(910 / 960 - 1, 12);
    expect(total_return).toBeCloseTo(-0.09, 12);
    expect(benchmark_curve[day(7)]).toBeCloseTo(500, 9);
    expect(benchmark_return).toBeCloseTo(7 / 12 - 1, 12);
    expect(summary).toContain('made -9.00 % and holding made -41.67 %');
  });

  test('with params that never change is one run from the first test bar', async () => {
    const data = () => new bt.feeds.CSVData({ dataname: AAPL });
    const strategy = class extends bt.strategies.SmaCross {};
    const { windows, curve } = (
      await bt.optimize({ strategy, data: data(), walk_forward: { train: 252, test: 63 } })
    ).walk_forward!;
    const cerebro = new bt.Cerebro({ startdate: windows[0].test.from, quiet: true });
    const [{ journal }] = cerebro.adddata(data()).addstrategy(strategy).run();
    expect(Object.values(curve)).toEqual([...journal.value]);
  });

  test('changes hands only where the params differ, and lists do not differ by being copies', () => {
    const choices = [[1], [1], [2]].map((list, i) => ({
      window: { start: i, end: i + 1, from: i, to: i },
      params: { list },
    }));
    expect(legOf(choices, 1).leg!.handovers).toEqual([{ from: 2, params: { list: [2] } }]);
  });

  test('keeps what it made before a window in which the run throws, and starts again after it', async () => {
    class Brittle extends Side {
      next() {
        if (this.data.datetime.date(0) === day(7) && this.position.price === 10) throw new Error('bad day');
      }
    }
    const { walk_forward, notices } = await walk(
      { train: 4, test: 3 },
      { strategy: Brittle, params: { side: 1 }, data: daily([...PRICES, 8, 9]) },
    );
    expect(walk_forward!.windows.map(({ error }) => error)).toEqual([
      undefined,
      expect.stringContaining('bad day'),
      undefined,
    ]);
    expect(Object.values(walk_forward!.curve)).toEqual([1000, 1000, 980, 980, 980, 980, 980, 980, 990]);
    expect(notices).toContainEqual(
      expect.objectContaining({ code: 'idle-window', level: 'warning', count: 1 }),
    );
  });
});

describe('windows as durations', () => {
  const rising = (count: number) => Array.from({ length: count }, (_, i) => 10 + i / 100);

  test.each([
    ['2mo', '1mo'],
    [{ months: 2 }, { months: 1 }],
  ] as const)('%j and %j follow the calendar, and do not drift from a month’s end', async (train, test) => {
    const data = timed(Object.fromEntries(rising(130).map((price, i) => [day(30 + i), price])));
    expect(spansOf(await walk({ train, test }, { data }))).toEqual([
      ['2024-01-31', '2024-03-30', '2024-03-31', '2024-04-29'],
      ['2024-02-29', '2024-04-29', '2024-04-30', '2024-05-30'],
      ['2024-03-31', '2024-05-30', '2024-05-31', '2024-06-08'],
    ]);
  });

  test('a stretch without bars is no window', async () => {
    const data = timed(Object.fromEntries([0, 1, 2, 3, 4, 7, 8].map((each) => [day(each), 10])));
    const result = await walk({ train: '4d', test: '1d', anchored: true }, { data });
    expect(result.walk_forward!.windows.map(({ test }) => [test.from, test.bars])).toEqual(
      [4, 7, 8].map((each) => [day(each), 1]),
    );
  });
});

test('anchored windows all start at the first bar', async () => {
  expect(spansOf(await walk({ train: 4, test: 3, anchored: true }))).toEqual([
    [0, 3, 4, 6].map(day),
    [0, 6, 7, 9].map(day),
    [0, 9, 10, 10].map(day),
  ]);
});

test('indicators are warm on the first bar of a test window', async () => {
  const firsts = new Map<string, number>();
  class Warm extends bt.Strategy {
    sma = new bt.indicators.SMA(this.data, { period: 4 });
    nextstart() {
      firsts.set(this.data.datetime.date(0), this.sma.get(0));
    }
  }
  await walk({ train: 4, test: 4 }, { strategy: Warm, params: {} });
  expect([firsts.get(day(4)), firsts.get(day(8))]).toEqual([12, 7.25]);
});

test.each([
  undefined,
  { timeframe: 'Weeks', replay: true },
  { timeframe: 'Weeks', with_source: true },
] as const)('later bars change nothing before them (resample: %j)', async (resample) => {
  const upTo = async (todate: string) => {
    const { walk_forward } = await bt.optimize({
      strategy: class extends bt.strategies.SmaCross {},
      data: new bt.feeds.CSVData({ dataname: AAPL, todate }),
      params: { fast: [3, 6, 9], slow: [12, 20] },
      resample,
      walk_forward: { train: 252, test: 126 },
    });
    return walk_forward!;
  };
  const [short, long] = [await upTo('2015-08-05'), await upTo('2017-01-01')];
  expect(short.windows).toHaveLength(3);
  expect(long.windows.slice(0, 2)).toEqual(short.windows.slice(0, 2));
  expect(long.curve).toMatchObject(short.curve);
  expect(new Set(Object.values(short.curve)).size).toBeGreaterThan(50);
});

test.each([
  { timeframe: 'Weeks' },
  { timeframe: 'Weeks', compression: 3 },
  { timeframe: 'Months' },
  { timeframe: 'Months', replay: true },
  { timeframe: 'Weeks', with_source: true },
] as const)('windows show the bars that a whole run shows (resample: %j)', async (resample) => {
  class Closes extends bt.Analyzer<unknown, number[][]> {
    rets: number[][] = [];
    next() {
      this.rets.push(this.datas.map((feed) => (feed.length > 0 ? feed.get(0) : 0)));
    }
  }
  const { runs, walk_forward } = await bt.optimize({
    strategy: Side,
    data: new bt.feeds.CSVData({ dataname: AAPL, todate: '2014-12-31' }),
    analyzers: { closes: Closes },
    resample,
    walk_forward: { train: 8, test: 7 },
  });
  expect(walk_forward!.windows.flatMap(({ test }) => test.analyzers.closes)).toEqual(
    (runs[0].analyzers.closes as number[][]).slice(8),
  );
});

test('intraday windows meet exactly, also at midnight UTC in another zone', async () => {
  const hours = PRICES.map((price, i) => [new Date(Date.UTC(2024, 0, 1, 20 + i)).toISOString(), price]);
  const data = timed(Object.fromEntries(hours), { tz: 'Asia/Tokyo' });
  const { curve } = (await walk({ train: 4, test: 4, flat_windows: true }, { data })).walk_forward!;
  expect(Object.keys(curve)[0]).toMatch(/^2024-01-02T09:00/);
  expect(Object.values(curve)).toEqual([1000, 1000, 980, 960, 960, 960, 930]);
});

test('a window without a winner holds cash, and says so', async () => {
  const options = { analyzers: { sharpe: 'SharpeRatio' }, maximize: 'sharpe.sharperatio' };
  const { walk_forward, warnings } = await walk({ train: 4, test: 4 }, options);
  expect(walk_forward).toMatchObject({ end_value: 1000, windows: [{ params: null }, { params: null }] });
  expect(warnings.join()).toContain('Nothing was traded in 2 of 2 test windows');
});

test('a test run that throws is recorded', async () => {
  class Brittle extends Side {
    start() {
      if (this.broker.getcash() !== 1000) throw new Error('odd cash');
    }
  }
  const { walk_forward, warnings } = await walk(
    { train: 4, test: 4, flat_windows: true },
    { strategy: Brittle },
  );
  expect(walk_forward!.windows[1].error).toContain('odd cash');
  expect(walk_forward!.end_value).toBe(960);
  expect(warnings.join()).toMatch(/Nothing was traded in 1 of 2 test windows.*odd cash/);
});

test('a feed that starts after the first training window is refused', async () => {
  const late = timed({ [day(6)]: 1, [day(7)]: 2 }, { name: 'late' });
  await expect(walk({ train: 4, test: 4 }, { data: [daily(PRICES), late] })).rejects.toThrow(
    '"late" has no bar in the first training window',
  );
});
