import * as bt from 'cerebro-ts';
import { benchmarkCurveOf } from '../../src/analyzers/figures/benchmark.js';
import { equityOf, monthlyReturnsOf } from '../../src/analyzers/figures/equity.js';
import { daily, day, play, timed } from '../support.js';
import { analyze, near, orders } from './support.js';

const { Performance, Benchmark, DrawDownTable, RollingVolatility } = bt.analyzers;
const ALL_IN = { script: orders({ 1: 10 }) };
const deposit = (amount: number) => (strategy: bt.Strategy) => strategy.broker.add_cash(amount);

/** A bar on each of the first `days` days from Monday 2024-01-01 that `keep` accepts. */
function calendar(days: number, keep: (day: number) => boolean, times = [''], options = {}): bt.DataFeed {
  const kept = Array.from({ length: days }, (_, i) => i).filter(keep);
  return timed(
    Object.fromEntries(kept.flatMap((i) => times.map((time) => [day(i) + time, 100 + (i % 3)]))),
    options,
  );
}

describe('periods a year', () => {
  const weekday = (i: number) => i % 7 < 5;
  test.each<[string, () => bt.DataFeed, object, number]>([
    ['weekdays', () => calendar(800, weekday), {}, 252],
    ['one week of weekdays', () => calendar(5, weekday), {}, 252],
    ['seven days', () => calendar(800, () => true), {}, 365],
    ['ten days of a seven-day market', () => calendar(10, () => true), {}, 365],
    ['six days', () => calendar(60, (i) => i % 7 !== 5), {}, 313],
    ['Sunday to Thursday', () => calendar(60, (i) => (i + 1) % 7 < 5), {}, 252],
    ['weekly bars', () => calendar(100, (i) => i % 7 === 4), {}, 52],
    ['monthly bars', () => calendar(400, (i) => day(i).endsWith('-01')), {}, 12],
    ['days by month', () => calendar(70, weekday), { timeframe: 'Months' }, 12],
    ['hours, by day', () => calendar(30, () => true, ['T10:00', 'T11:00']), {}, 365],
    [
      'hours, by hour',
      () => calendar(30, weekday, ['T10:00', 'T11:00']),
      { timeframe: 'Minutes', compression: 60 },
      504,
    ],
    ['a given number', () => calendar(30, weekday), { periods_per_year: 260 }, 260],
  ])('%s', (_name, feed, params, want) => {
    expect(analyze(Performance, feed(), { params }).result.periods_per_year).toBe(want);
  });

  test('two markets that close at different times still make one period a day', () => {
    const feeds = [
      calendar(14, weekday, [''], { name: 'a', sessionend: '08:00' }),
      calendar(14, weekday, [''], { name: 'b' }),
    ];
    expect(analyze(Performance, feeds).result).toMatchObject({ periods: 10, periods_per_year: 252 });
  });
});

describe('deposits', () => {
  test('are no return and no drawdown', () => {
    const script = { 1: deposit(0.1), 2: deposit(12345.67), 3: deposit(-0.3), 5: deposit(-13000) };
    expect(analyze(Performance, daily([1, 1, 1, 1, 1, 1, 1]), { script }).result).toMatchObject({
      total_return: 0,
      max_drawdown: 0,
      max_drawdown_peak: null,
      volatility: 0,
    });
  });

  test('do not dilute the step on which they come', () => {
    const { strategy, result } = analyze(Performance, daily([100, 100, 110, 121]), {
      script: { ...ALL_IN.script, 2: deposit(1100) },
    });
    expect([...equityOf(strategy).values]).toEqual(near([1000, 1000, 1100, 1155]));
    expect(result).toMatchObject(near({ total_return: 0.155, net_deposits: 1100, net_profit: 210 }));
  });

  test('can fund a run that starts with nothing, or refill an emptied one', () => {
    const script = {
      1: deposit(1000),
      ...orders({ 2: 10, 3: -10, 6: 5 }),
      4: deposit(-1100),
      5: deposit(500),
    };
    const { result } = analyze(Performance, daily([100, 100, 100, 110, 100, 100, 100, 120]), {
      script,
      cash: 0,
    });
    expect(result).toMatchObject(near({ total_return: 1.1 * 1.2 - 1, max_drawdown: 0 }));
  });
});

test('after the value goes under zero there is a return and a drawdown, but no ratio', () => {
  const feed = timed({ '2024-01-01': 10, '2024-01-02': 10, '2024-01-03': 25, '2024-02-01': 30 });
  const { result, strategy } = analyze(Performance, feed, { script: orders({ 1: -100 }) });
  expect(result).toMatchObject({
    total_return: -2,
    max_drawdown: 2,
    cagr: null,
    sharpe: null,
    volatility: null,
    value_at_risk: null,
  });
  expect(monthlyReturnsOf(strategy)[0].months.slice(0, 2)).toEqual([-1.5, null]);
});

test('turnover counts a future at its full size, also when the strategy set its terms', () => {
  const script = { 1: (s) => [s.broker.setcommission({ margin: 100, mult: 50 }), s.buy()] };
  const { result } = analyze(Performance, daily([20, 20, 20]), { script });
  expect(result).toMatchObject(near({ turnover: (20 * 50) / 1000 / (2 / 365.25), exposure: 2 / 3 }));
});

test.each([10, -10])('dividends are counted on a position of %d', (size) => {
  const dividends = [1, 3, 4].map((i) => ({ date: day(i), amount: i / 2 }));
  const { result } = analyze(Performance, daily([9, 9, 9, 9, 9], { dividends }), {
    script: orders({ 2: size }),
  });
  expect(result).toMatchObject({ dividends: 3.5 * size, net_profit: 3.5 * size });
});

test("a future's trade returns are of the amount that it controls", () => {
  const { result } = analyze(Performance, daily([20, 20, 22, 25, 26]), {
    script: orders({ 1: 1, 2: -1, 3: -2, 4: 2 }),
    setUp: (cerebro) => cerebro.broker.setcommission({ margin: 100, mult: 50 }),
  });
  expect(result).toMatchObject(
    near({
      best_trade: 0.1,
      worst_trade: -0.04,
      average_trade: 0.03,
      long_profit: 100,
      short_profit: -100,
      kelly: 0,
    }),
  );
});

test('overlapping trades count once in the exposure', () => {
  const script = {
    1: (s) => s.buy(),
    2: (s) => s.buy({ data: 'b' }),
    3: (s) => s.close(),
    4: (s) => s.close({ data: 'b' }),
  };
  const flat = Array(6).fill(1);
  expect(
    analyze(Performance, [daily(flat, { name: 'a' }), daily(flat, { name: 'b' })], { script }).result
      .exposure,
  ).toBe(0.5);
});

test('intraday, returns are daily but the drawdown sees every bar', () => {
  const feed = timed({
    '2024-01-02T10:00': 100,
    '2024-01-02T11:00': 100,
    '2024-01-03T10:00': 80,
    '2024-01-03T11:00': 102,
  });
  expect(analyze(Performance, feed, ALL_IN).result).toMatchObject(
    near({
      periods: 2,
      volatility: 0.01 * Math.sqrt(252),
      max_drawdown: 0.2,
      max_drawdown_trough: '2024-01-03T10:00:00',
    }),
  );
});

test('the drawdown table keeps the deepest, and shows one that has not recovered', () => {
  const feed = daily([100, 100, 99, 100, 98, 101, 71, 80, 101, 100, 101, 97, 102, 51]);
  expect(analyze(DrawDownTable, feed, { ...ALL_IN, params: { top: 2 } }).result.drawdowns).toEqual(
    near([
      { depth: 0.5, peak: day(12), trough: day(13), recovery: null, days: 1, bars: 1 },
      { depth: 30 / 101, peak: day(5), trough: day(6), recovery: day(8), days: 3, bars: 2 },
    ]),
  );
});

test('a rolling figure is null until its window is full', () => {
  const params = { period: 3, periods_per_year: 1 };
  const { result } = analyze(RollingVolatility, daily([100, 100, 100, 130]), { ...ALL_IN, params });
  expect(Object.values(result)).toEqual(near([null, null, 0, Math.sqrt(0.02)]));
});

describe('Benchmark', () => {
  test('follows splits and reinvests dividends, where the feed opted in', () => {
    const prices = [100, 110, 55, 50, 60];
    const options = { splits: [{ date: day(2), ratio: 2 }], dividends: [{ date: day(3), amount: 5 }] };
    expect([...benchmarkCurveOf(play(daily(prices, options))).values]).toEqual(
      near([10_000, 11_000, 11_000, 11_000, 13_200]),
    );
    expect(analyze(Benchmark, daily(prices)).result.benchmark_return).toEqual(near(-0.4));
  });

  test('is matched exactly by holding the feed', () => {
    expect(analyze(Benchmark, daily([100, 100, 104, 97, 110]), ALL_IN).result).toMatchObject(
      near({
        alpha: 0,
        beta: 1,
        correlation: 1,
        tracking_error: 0,
        information_ratio: null,
        excess_return: 0,
      }),
    );
  });

  test('compares only the days on which a sparse, late feed has bars', () => {
    const ours = daily([100, 100, 90, 100, 70, 120, 50, 96, 10], { name: 'a' });
    const index = timed(
      { [day(3)]: 10, [day(5)]: 11, [day(7)]: 9.9 },
      { name: 'index', timeframe: 'Days', compression: 1 },
    );
    const { result, warnings, strategy } = analyze(Benchmark, [ours, index], {
      ...ALL_IN,
      params: { data: 'index' },
    });
    expect(result).toMatchObject(
      near({
        start: day(3),
        end: day(7),
        periods: 3,
        strategy_return: -0.04,
        benchmark_return: -0.01,
        beta: 2,
        correlation: 1,
      }),
    );
    expect(warnings).toEqual([expect.stringMatching('covers only 2024-01-04 to 2024-01-08')]);
    expect([...benchmarkCurveOf(strategy, index).values]).toEqual(
      near([1000, 1000, 1000, 1000, 1000, 1100, 1100, 990, 990]),
    );
  });

  test('has no figures for a feed that never starts', () => {
    const feeds = [daily([1, 2], { name: 'a' }), timed({ [day(9)]: 5 }, { name: 'b' })];
    const { result, warnings } = analyze(Benchmark, feeds, {
      script: { 2: (s) => s.env.runstop() },
      params: { data: 'b' },
    });
    expect(result).toMatchObject({ start: null, benchmark_return: null, beta: null });
    expect(warnings).toEqual([expect.stringMatching('"b" has no bar in the run')]);
  });

  test('sees every source bar under replay, and starts at startdate', () => {
    const cerebro = new bt.Cerebro({ startdate: day(1) });
    cerebro.replaydata(daily([50, 100, 80, 120]), { timeframe: 'Weeks' });
    expect([...benchmarkCurveOf(cerebro.run()[0]).values]).toEqual([10_000, 8000, 12_000]);
  });
});
