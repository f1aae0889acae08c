import * as bt from 'cerebro-ts';
import { performanceOf } from '../../src/analyzers/figures/performance.js';
import { warmUpNotice } from '../../src/analyzers/figures/warm-up.js';
import { comparisonOf, heldValuesOf } from '../../src/report/comparison.js';
import { DEFAULT_ANALYZERS } from '../../src/setup/default-analyzers.js';
import { readParams } from '../../src/setup/param-text.js';
import { AAPL, daily, day, play, timed } from '../support.js';
import { near, orders } from './support.js';

describe('the comparison', () => {
  const a = () => daily([100, 100, 120, 90], { name: 'a' });
  const late = () => timed({ [day(1)]: 10, [day(2)]: 15 }, { name: 'late', timeframe: 'Days' });

  test('holds all feeds equally, with the share of one that has not begun in cash', () => {
    const strategy = play([late(), a()], { 1: (s) => s.buy({ data: 'a', size: 10 }) });
    const { held } = comparisonOf(strategy);
    const own = performanceOf(strategy);
    expect([...heldValuesOf(strategy)]).toEqual(near([10_000, 10_000, 13_500, 12_000]));
    expect(held).toMatchObject({ feed: 'all 2 equally', start: own.start, end: own.end });
    expect(held).toMatchObject(
      near({ benchmark_return: 0.2, strategy_sharpe: own.sharpe, strategy_cagr: own.cagr }),
    );
  });

  test('counts a resampled copy with its source', () => {
    const cerebro = new bt.Cerebro();
    const source = a();
    cerebro.resampledata(source, { timeframe: 'Weeks', name: 'weekly' });
    expect(comparisonOf(cerebro.adddata(source).run()[0]).held.feed).toBe('a');
  });

  test("gives the strategy's figures over the dates of a shorter benchmark", () => {
    const strategy = play(a(), orders({ 1: 10 }));
    expect(comparisonOf(strategy, late()).held).toMatchObject(
      near({
        start: day(1),
        end: day(2),
        strategy_return: 0.02,
        strategy_max_drawdown: 0,
        benchmark_return: 0.5,
      }),
    );
    expect(comparisonOf(strategy, late()).notices.at(-1)).toMatchObject({ code: 'benchmark', level: 'note' });
  });

  test('is worked out once', () => {
    const strategy = play(a());
    expect(comparisonOf(strategy).held).toBe(comparisonOf(strategy).held);
    expect(performanceOf(strategy)).toBe(performanceOf(strategy));
  });

  test("does not show a day's close from outside the run before the day is over", () => {
    const hours = timed({ [`${day(0)}T10:00`]: 1, [`${day(1)}T10:00`]: 1, [`${day(1)}T11:00`]: 1 });
    let seen;
    const { analyzers } = play(
      hours,
      { 2: (s) => (seen = s.analyzers.benchmark.rets.benchmark_return) },
      (cerebro) => cerebro.addanalyzer(bt.analyzers.Benchmark, { data: daily([10, 15]) }),
    );
    expect([seen, analyzers.benchmark.rets.benchmark_return]).toEqual([0, 0.5]);
  });
});

describe("the command line's default analyzers", () => {
  const wave = (i: number) => 100 + i + ((i * 7) % 11);
  const every = (count: number, time: (i: number) => string) =>
    timed(Object.fromEntries(Array.from({ length: count }, (_, i) => [time(i), wave(i)])));
  const run = (feed: bt.DataFeed, script = orders({ 1: 50 })): any =>
    play(feed, script, (cerebro) => {
      for (const { source, params } of DEFAULT_ANALYZERS) {
        const { _name, ...texts } = params;
        cerebro.addanalyzer(bt.analyzers[source], { _name, ...readParams(bt.analyzers[source], texts) });
      }
      cerebro.addanalyzer(bt.analyzers.SharpeRatio_A, { _name: 'plain', timeframe: 'Days' });
      cerebro.addanalyzer(bt.analyzers.Returns, { _name: 'table' });
    });

  test.each<[string, () => bt.DataFeed, number]>([
    ['every day', () => every(40, day), 365],
    ['weeks', () => every(40, (i) => day(7 * i + 4)), 52],
    ['months', () => every(40, (i) => new Date(Date.UTC(2020, i + 1, 0)).toISOString().slice(0, 10)), 12],
    ['hours of every day', () => every(40, (i) => `${day(i >> 1)}T1${i % 2}:00`), 730],
  ])('agree with Performance on %s, with a deposit', (_name, feed, barsAYear) => {
    const strategy = run(feed(), { ...orders({ 1: 50 }), 9: (s) => s.broker.add_cash(5000) });
    const { sharpe, total_return } = performanceOf(strategy);
    expect(strategy.analyzers.sharpe.rets.sharperatio).toBe(sharpe);
    expect(strategy.analyzers.returns.rets.rnorm).toEqual(near((1 + total_return!) ** (barsAYear / 40) - 1));
  });

  test("give backtrader's figures on weekdays", () => {
    const { analyzers } = run(new bt.feeds.CSVData({ dataname: AAPL }));
    expect([analyzers.sharpe.rets, analyzers.returns.rets]).toEqual([
      analyzers.plain.rets,
      analyzers.table.rets,
    ]);
  });
});

describe('the warm-up', () => {
  const PRICES = Array.from({ length: 40 }, (_, i) => 100 + i + ((i * 7) % 11));
  function run(period: number, early = false, options = {}) {
    class Waits extends bt.Strategy {
      sma = new bt.ind.SMA(this.data, { period });
      prenext() {
        if (early) this.next();
      }
      next() {
        if (!this.position.size) this.buy({ size: 50 });
      }
    }
    return new bt.Cerebro({ quiet: true, ...options })
      .adddata(daily(PRICES, { name: 'a' }))
      .addstrategy(Waits)
      .run()[0];
  }

  test.each([
    [3, undefined],
    [4, 'note'],
    [11, 'note'],
    [12, 'warning'],
    [41, undefined],
  ])('for a period of %d in 40 bars is %s', (period, level) => {
    expect(warmUpNotice(run(period))?.level).toBe(level);
  });

  test('gives the Sharpe ratios of a run that starts at the first tradable bar', () => {
    const { held } = comparisonOf(run(20, false, { startdate: day(19) }));
    const [ours, theirs] = [held.strategy_sharpe!.toFixed(2), held.benchmark_sharpe!.toFixed(2)];
    const { code, message } = warmUpNotice(run(20))!;
    expect(code).toBe('warm-up');
    expect(message).toContain(`its Sharpe ratio is ${ours}, against ${theirs} for holding a.`);
    expect(message).toMatch(/19 of 40 bars.*2024-01-20.*--start auto/);
  });

  test('is none for a strategy that trades from prenext', () => {
    expect(warmUpNotice(run(20, true))).toBeUndefined();
  });
});

test("PyFolio's tables show a short future at the amount that it controls", () => {
  const feeds = [daily([10, 10, 12, 12], { name: 'stock' }), daily([100, 100, 90, 95], { name: 'future' })];
  const script = {
    1: (s) => [s.buy({ size: 50 }), s.sell({ data: 'future', size: 2 })],
    3: (s) => s.close({ data: 'future' }),
  };
  const { analyzers } = play(feeds, script, (cerebro) => {
    cerebro.broker.setcommission({ name: 'future', margin: 500, mult: 10 });
    cerebro.addanalyzer(bt.analyzers.PyFolio);
  });
  const pyfolio = analyzers.pyfolio as unknown as bt.analyzers.PyFolio;
  const [, positions, transactions, leverage] = pyfolio.get_pf_items();
  expect(positions.rows[2]).toEqual([day(2), 600, -1800, 11_500]);
  expect(leverage.rows[2]).toEqual([day(2), 2400 / 10_300]);
  expect(transactions.rows.slice(1)).toEqual([
    [day(1), -2, 1000, 1, 'future', 2000],
    [day(3), 2, 950, 1, 'future', -1900],
  ]);
  expect(pyfolio.rets.positions[day(2)][1]).toBe(1000);
});
