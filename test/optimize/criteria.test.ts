import * as bt from 'cerebro-ts';
import { AAPL, daily } from '../support.js';

class Local extends bt.strategies.SmaCross {}

const sweep = (options: Partial<bt.OptimizeOptions<typeof Local>>) =>
  bt.optimize({
    strategy: Local,
    data: new bt.feeds.CSVData({ dataname: AAPL, fromdate: '2016-01-01' }),
    params: { fast: [3, 10, 20], slow: [25, 90] },
    analyzers: { all: 'Performance', sqn: 'SQN', sharpe: 'SharpeRatio' },
    ...options,
  });
const figuresOf = (run: bt.OptimizeRun<object>) => run.analyzers.all as Record<string, number>;

test.each(['sharpe', 'cagr', 'sortino', 'calmar', 'trades'])('%s is a plain name', async (maximize) => {
  const { runs } = await sweep({ maximize });
  expect(runs.map(({ score }) => score)).toEqual(
    runs.map((run) => figuresOf(run)[maximize]).sort((a, b) => b - a),
  );
});

test('a plain name needs no analyzer, and sqn means the figure of that analyzer', async () => {
  const { runs, performance } = await sweep({ minimize: 'max_drawdown', analyzers: {} });
  expect(runs[0].score).toBe(performance!.max_drawdown);
  expect((await sweep({ maximize: 'sqn' })).runs).toEqual((await sweep({ maximize: 'sqn.sqn' })).runs);
});

test('runs that miss min_trades or require rank last with the reason, and still count as trials', async () => {
  const qualifies = (run: bt.OptimizeRun<object>) =>
    figuresOf(run).trades >= 8 && figuresOf(run).max_drawdown < 0.2;
  const plain = (await sweep({ minimize: 'end_value' })).runs;
  const { runs, overfitting, notices } = await sweep({
    minimize: 'end_value',
    min_trades: 8,
    require: 'max_drawdown < 0.2 and sqn.trades > 0',
  });
  const [good, bad] = [plain.filter(qualifies), plain.filter((run) => !qualifies(run))];
  expect([good.length > 0, qualifies(plain[0]), overfitting.trials]).toEqual([true, false, 6]);
  const excluded = expect.stringMatching(
    /^it has \d closed trades?$|^max_drawdown is 0\.\d+ and sqn.trades is \d+$/,
  );
  expect(runs).toEqual([...good, ...bad.map((run) => ({ ...run, excluded }))]);
  expect(notices).toContainEqual(
    expect.objectContaining({ code: 'excluded', level: 'note', count: bad.length }),
  );
});

test('if no run qualifies there is no winner, on all bars or in a window', async () => {
  const result = await sweep({ require: 'sharpe > 99', walk_forward: { train: 400, test: 400 } });
  expect(result).toMatchObject({
    performance: null,
    overfitting: { p_value: null },
    walk_forward: { end_value: 10_000, windows: [{ params: null }] },
  });
  expect(result.notices[0]).toMatchObject({ code: 'none-qualifies', level: 'warning' });
});

test.each([
  [9, ['few-trades']],
  [10, []],
])('a winner of %i trades gives the warnings %j', async (trades, codes) => {
  class Busy extends bt.Strategy {
    next() {
      if (this.position.size) this.close();
      else if (this.data.length < 2 * trades) this.buy();
    }
  }
  const { notices } = await bt.optimize({ strategy: Busy, data: daily(Array(30).fill(10)), analyzers: {} });
  expect(notices.filter(({ level }) => level === 'warning').map(({ code }) => code)).toEqual(codes);
});
