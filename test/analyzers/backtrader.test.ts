// backtrader's analyzers where the conformance cases do not reach, and where they differ on purpose.
import * as bt from 'cerebro-ts';
import { AAPL, daily, play, timed } from '../support.js';
import { analyze, near, orders } from './support.js';

const A = bt.analyzers;

/** All in from the second bar, so that the value is 10 × the close. */
const ALL_IN = { script: orders({ 1: 10 }) };

/** Three minutes on each of two days. */
const minutes = () =>
  timed({
    '2024-01-02T10:00': 100,
    '2024-01-02T10:01': 100,
    '2024-01-02T10:02': 100.01,
    '2024-01-03T10:00': 100.03,
    '2024-01-03T10:01': 100.02,
    '2024-01-03T10:02': 100.04,
  });

test("SMA 10/30 on AAPL gives backtrader's figures", () => {
  class Cross extends bt.Strategy {
    cross = new bt.ind.CrossOver(new bt.ind.SMA({ period: 10 }), new bt.ind.SMA({ period: 30 }));
    next() {
      if (this.position.size === 0 && this.cross.get(0) > 0) this.buy({ size: 10 });
      else if (this.cross.get(0) < 0) this.close();
    }
  }
  const cerebro = new bt.Cerebro().adddata(new bt.feeds.CSVData({ dataname: AAPL })).addstrategy(Cross);
  cerebro.broker.setcommission({ commission: 0.001 });
  const [{ analyzers }] = cerebro
    .addanalyzer(A.SharpeRatio_A, { _name: 'sharpe', timeframe: 'Days' })
    .addanalyzer(A.DrawDown, { _name: 'drawdown' })
    .addanalyzer(A.TradeAnalyzer, { _name: 'trades' })
    .addanalyzer(A.Performance, { _name: 'performance' })
    .run();
  expect(analyzers.trades.rets.total.closed).toBe(26);
  expect(analyzers.sharpe.rets.sharperatio).toBeCloseTo(-0.16671374, 8);
  expect(analyzers.drawdown.rets.max.drawdown).toBeCloseTo(3.53030137, 8);
  expect(analyzers.performance.rets.sharpe).toBeCloseTo(-0.16671374, 8);
  expect(analyzers.performance.rets.max_drawdown).toBeCloseTo(0.0353030137, 10);
});

describe('deliberate differences', () => {
  test('Calmar is the annual return over the deepest drawdown, from the first period on', () => {
    const feed = timed({
      '2024-01-02': 100,
      '2024-01-03': 100,
      '2024-01-04': 120,
      '2024-01-05': 90,
      '2024-01-31': 101,
      '2024-02-29': 99,
      '2024-03-28': 104,
    });
    expect(analyze(A.Calmar, feed, { ...ALL_IN, params: { period: 2 } }).result).toEqual(
      near({
        '2024-01-31': (1.01 ** 12 - 1) / 0.25,
        '2024-02-29': (0.99 ** 6 - 1) / 0.25,
        '2024-03-31': ((104 / 101) ** 6 - 1) / (2 / 101),
      }),
    );
  });

  test('TradeAnalyzer has its whole shape with no trade, and a minimum length of 0', () => {
    const none = analyze(A.TradeAnalyzer, daily([10, 10])).result;
    expect(none.len.short.lost).toEqual({ total: 0, average: 0, max: 0, min: null });
    const script = { 1: (s) => [s.buy(), s.sell()], 2: (s) => s.buy(), 4: (s) => s.close() };
    const { result } = analyze(A.TradeAnalyzer, daily([10, 10, 10, 10, 10]), { script });
    expect(result.len.long.won).toEqual({ total: 2, average: 1, max: 2, min: 0 });
  });

  test('an intraday year is 252 days of periods', () => {
    const run = (Class, params = {}) => analyze(Class, minutes(), { ...ALL_IN, params }).result;
    expect(run(A.Returns).rnorm).toEqual(near(1.0004 ** ((252 * 3) / 6) - 1));
    expect(run(A.Returns, { tann: 6 }).rnorm).toEqual(near(0.0004));
    const params = { timeframe: 'Minutes', annualize: true };
    expect(run(A.SharpeRatio, params)).toEqual(run(A.SharpeRatio, { ...params, factor: 756 }));
    expect(run(A.SharpeRatio, params)).not.toEqual(run(A.SharpeRatio, { ...params, factor: 1 }));
    expect(run(A.Calmar, { timeframe: 'Minutes' })['2024-01-03T10:02:00']).toEqual(
      near((1.0004 ** 126 - 1) / (0.01 / 100.03)),
    );
  });

  test('rounding in constant returns gives no Sharpe ratio', () => {
    const growing = Array.from({ length: 50 }, (_, i) => 100 * 1.013 ** i);
    class Grow extends bt.Strategy {
      start() {
        this.next();
      }
      next() {
        this.broker.add_cash(this.broker.getvalue() * 0.013);
      }
    }
    const [strategy] = new bt.Cerebro()
      .adddata(daily(growing))
      .addstrategy(Grow)
      .addanalyzer(A.SharpeRatio, { _name: 'sharpe', timeframe: 'Days' })
      .addanalyzer(A.TimeReturn, { _name: 'days' })
      .run();
    expect(new Set(Object.values(strategy.analyzers.days.rets)).size).toBeGreaterThan(1);
    expect(strategy.analyzers.sharpe.rets).toEqual({ sharperatio: null });
    expect(strategy.warnings.at(-1)).toMatch('sharperatio is null, since the returns do not vary');
  });

  test('AnnualReturn works with several feeds and no observer', () => {
    const a = timed(
      { '2023-12-27': 100, '2023-12-28': 100, '2023-12-29': 110, '2024-01-03': 99 },
      { name: 'a' },
    );
    const b = timed({ '2023-12-27': 1, '2023-12-30': 1, '2024-01-02': 1 }, { name: 'b' });
    expect(analyze(A.AnnualReturn, [a, b], ALL_IN).result).toEqual(near({ 2023: 0.1, 2024: -0.1 }));
  });

  test('GrossLeverage is the same in fund mode', () => {
    const setUp = (cerebro) => cerebro.broker.set_fundmode(true);
    expect(analyze(A.GrossLeverage, daily([100, 100]), { script: orders({ 1: 4 }), setUp }).result).toEqual({
      '2024-01-01': 0,
      '2024-01-02': 0.4,
    });
  });

  test("PyFolio's tables have a column for each feed", () => {
    const script = { 1: (s) => [s.sell({ data: 'b', size: 3 }), s.buy({ size: 2 })] };
    const feeds = [daily([10, [10, 15, 10, 15]], { name: 'a' }), daily([20, 20], { name: 'b' })];
    const { strategy } = analyze(A.PyFolio, feeds, { script });
    const [d1, d2] = ['2024-01-01', '2024-01-02'];
    expect((strategy.analyzers.it as unknown as bt.analyzers.PyFolio).get_pf_items()).toEqual(
      near([
        {
          columns: ['date', 'return'],
          rows: [
            [d1, 0],
            [d2, 0.01],
          ],
        },
        {
          columns: ['date', 'a', 'b', 'cash'],
          rows: [
            [d1, 0, 0, 1000],
            [d2, 30, -60, 1040],
          ],
        },
        {
          columns: ['date', 'amount', 'price', 'sid', 'symbol', 'value'],
          rows: [
            [d2, 2, 10, 0, 'a', -20],
            [d2, -3, 20, 1, 'b', 60],
          ],
        },
        {
          columns: ['date', 'gross_lev'],
          rows: [
            [d1, 0],
            [d2, -30 / 1010],
          ],
        },
      ]),
    );
  });
});

test('a strategy reads DrawDown as of the step before and TradeAnalyzer as of this one, as in backtrader', () => {
  const seen = [];
  const look = ({ analyzers }) =>
    seen.push([
      analyzers.drawdown.get_analysis().drawdown,
      analyzers.tradeanalyzer.rets.total.closed,
      analyzers.sqn.rets.trades,
    ]);
  const script = { ...ALL_IN.script, 3: (s) => [look(s), s.close()], 4: look, 5: look };
  play(daily([100, 100, 90, 80, 70]), script, (cerebro) => {
    cerebro.broker.setcash(1000);
    cerebro.addanalyzer(A.DrawDown).addanalyzer(A.TradeAnalyzer).addanalyzer(A.SQN);
  });
  expect(seen).toEqual([
    [0, 0, 0],
    [10, 1, 1],
    [20, 1, 1],
  ]);
});

test('TimeReturn of a late feed is null until its first bar, and starts from its open', () => {
  const feeds = [
    daily([1, 1, 1], { name: 'a' }),
    timed({ '2024-01-02': [10, 12, 10, 12], '2024-01-03': 15 }, { name: 'b' }),
  ];
  expect(analyze(A.TimeReturn, feeds, { params: { data: 'b' } }).result).toEqual(
    near({ '2024-01-01': null, '2024-01-02': 0.2, '2024-01-03': 0.25 }),
  );
});

test('cash and fund mode that a strategy sets in start() count', () => {
  class Late extends bt.Strategy {
    start() {
      this.broker.setcash(500);
      this.broker.set_fundmode(true);
    }
    next() {
      this.broker.add_cash(100);
    }
  }
  const [{ analyzers }] = new bt.Cerebro()
    .adddata(daily([1, 1]))
    .addstrategy(Late)
    .addanalyzer(A.Returns, { _name: 'fund' })
    .addanalyzer(A.TimeReturn, { _name: 'money', fund: false, timeframe: 'NoTimeFrame' })
    .run();
  expect(analyzers.fund.rets.rtot).toBe(0);
  expect(analyzers.money.rets).toEqual(near({ '9999-12-31': 0.2 }));
});

test('Transactions nets fractions exactly, and keeps the rows of steps that share a date', () => {
  const feeds = [
    daily([10, 10], { name: 'a', sessionend: '12:00' }),
    daily([20, 20], { name: 'b' }),
    daily([5, 5], { name: 'c' }),
  ];
  const script = {
    2: (s) => [
      s.buy(),
      s.buy({ data: 'b' }),
      s.buy({ data: 'c', size: 0.1 }),
      s.buy({ data: 'c', size: 0.2 }),
      s.sell({ data: 'c', size: 0.3 }),
    ],
  };
  expect(analyze(A.Transactions, feeds, { script }).result).toEqual({
    '2024-01-02': [
      [1, 10, 0, 'a', -10],
      [1, 20, 1, 'b', -20],
    ],
  });
});
