import * as bt from 'cerebro-ts';
import { AAPL, daily, play, timed } from '../support.js';
import { analyze, orders } from './support.js';

const A = bt.analyzers;
const LONG = { script: orders({ 1: 1 }) };
const RUINED = { script: orders({ 1: -100 }) };
const rising = () => daily([10, 10, 11, 13]);
const soaring = () => daily([10, 10, 15, 30, 40]);
const morning = () => timed({ '2024-01-02T10:00': 1, '2024-01-02T10:01': 1, '2024-01-02T10:02': 1e6 });

test('a yearly Sharpe ratio on eight months names the param that gives one', () => {
  const run = (params) =>
    analyze(
      A.SharpeRatio,
      new bt.feeds.CSVData({ dataname: AAPL, fromdate: '2014-01-01', todate: '2014-08-31' }),
      { ...LONG, params },
    );
  expect(run({})).toMatchObject({
    result: { sharperatio: null },
    warnings: [
      'sharperatio is null, since it takes at least 2 periods of timeframe Years and the run has 1 period. Set timeframe to Days, or load more data.',
    ],
  });
  expect(run({ timeframe: 'Days' })).toMatchObject({
    result: { sharperatio: expect.any(Number) },
    warnings: [],
  });
});

test.each<[string, any, () => any, object, RegExp]>(
  [
    [
      'one intraday session',
      A.SharpeRatio,
      morning,
      { params: { timeframe: 'Days' } },
      /Set timeframe to Minutes/,
    ],
    ['one bar', A.SharpeRatio, () => daily([1]), {}, /has 1 period\. Load more data\.$/],
    [
      'no cash',
      A.SharpeRatio,
      rising,
      { cash: 0, params: { timeframe: 'Days' } },
      /no cash.*setcash.*set fund to true/,
    ],
    [
      'overflow',
      A.SharpeRatio,
      morning,
      { script: orders({ 1: 900 }), params: { timeframe: 'Minutes', convertrate: false } },
      /Set convertrate/,
    ],
    ['ruin', A.Returns, soaring, RUINED, /at or under zero on 2024-01-04/],
    ['overflow', A.Returns, morning, { script: orders({ 1: 900 }) }, /rnorm is null.*Lower tann/],
    ['ruin', A.VWR, soaring, RUINED, /vwr is null.*under zero/],
    ['one bar', A.VWR, () => daily([1]), {}, /vwr is null.*too short/],
    ['no cash', A.PeriodStats, rising, { cash: 0 }, /average and stddev are null.*no cash/],
    [
      'equal trades',
      A.SQN,
      () => daily([1, 1, 1.1, 1, 1.1]),
      { script: orders({ 1: 1, 2: -1, 3: 1, 4: -1 }) },
      /same net profit/,
    ],
    ['no drawdown', A.Calmar, rising, LONG, /no drawdown.*Raise period/],
    ['ruin', A.Calmar, soaring, RUINED, /at or under zero/],
    [
      'a long window',
      A.LogReturnsRolling,
      rising,
      { params: { compression: 9 } },
      /4 periods of the 9.*Lower compression/,
    ],
    ['a long window', A.RollingSharpe, rising, LONG, /4 periods of the 126.*Lower period/],
    [
      'ruin',
      A.RollingVolatility,
      soaring,
      { ...RUINED, params: { period: 2 } },
      /later figures are null.*2024-01-04/,
    ],
    ['one intraday session', A.Performance, morning, LONG, /ratios are null.*Set timeframe to Minutes/],
    ['ruin', A.Performance, soaring, RUINED, /ratios are null.*2024-01-04/],
    ['flat prices', A.Performance, () => daily([5, 5, 5]), LONG, /do not vary/],
    ['flat prices', A.Benchmark, () => daily([5, 5, 5]), LONG, /alpha and beta are null.*Set data/],
    ['a price of zero', A.Benchmark, () => daily([5, 0, 5]), {}, /price at or under zero.*Set data/],
    ['ruin', A.Benchmark, soaring, RUINED, /value was at or under zero/],
    ['one intraday session', A.Benchmark, morning, LONG, /Set timeframe to Minutes/],
  ].map(([cause, Class, ...rest]) => [`${Class.name} explains ${cause}`, Class, ...rest]) as any,
)('%s', (title, Class, feed, setting, reason) => {
  const { warnings, kinds } = analyze(Class, feed(), setting);
  expect(warnings).toEqual([expect.stringMatching(reason)]);
  if (title.endsWith('ruin')) expect(kinds).toEqual(['warning no-value']);
  else if (title.endsWith('no cash')) expect(kinds).toEqual(['warning no-cash']);
  else
    expect(kinds).toEqual([
      expect.stringMatching(/^note (few-periods|no-variation|no-drawdown|overflow|benchmark)$/),
    ]);
});

test('a run with no trades gets one line for that and one for its Sharpe ratio', () => {
  const { warnings } = play(new bt.feeds.CSVData({ dataname: AAPL }), {}, (cerebro) => {
    for (const Class of new Set(Object.values(A)))
      if (Class !== A.SharpeRatio_A) cerebro.addanalyzer(Class as any);
  });
  expect(warnings).toEqual([
    expect.stringMatching('made no trades'),
    expect.stringMatching('sharperatio is null'),
  ]);
});
