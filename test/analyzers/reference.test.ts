// The expected values come from test/fixtures/analyzers/reference.py, which uses NumPy and SciPy.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { drawdownsOf } from '../../src/analyzers/figures/drawdowns.js';
import { monthlyReturnsOf } from '../../src/analyzers/figures/equity.js';
import { performanceOf } from '../../src/analyzers/figures/performance.js';
import { tradeListOf } from '../../src/analyzers/figures/trade-list.js';
import { comparisonOf } from '../../src/report/comparison.js';
import { normalCdf, normalQuantile } from '../../src/statistics/normal.js';
import { AAPL, play, ROOT } from '../support.js';
import { near, orders } from './support.js';

const want = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/analyzers/reference.json'), 'utf8'));
const NAMES = [
  'Performance',
  'Benchmark',
  'TradeList',
  'DrawDownTable',
  'RollingSharpe',
  'RollingVolatility',
];

function run(analyzers: string[]) {
  const script = orders(
    Object.fromEntries(
      want.trades.flatMap(([size, enter, leave]) => [[enter, size], ...(leave ? [[leave, -size]] : [])]),
    ),
  );
  for (const [step, amount] of Object.entries<number>(want.deposits))
    script[step] = (s) => s.broker.add_cash(amount);
  return play(new bt.feeds.CSVData({ dataname: AAPL }), script, (cerebro) => {
    cerebro.broker.setcommission({ commission: 0.001 });
    for (const name of analyzers) cerebro.addanalyzer(bt.analyzers[name]);
  });
}

const attached = run(NAMES);

test.each(NAMES)('%s agrees with NumPy on longs, shorts and deposits', (name) => {
  const key = name.toLowerCase();
  expect(attached.analyzers[key].get_analysis()).toMatchObject(near(want[key]));
});

test('the same figures come from a run that had no analyzer', () => {
  const bare = run([]);
  expect(performanceOf(bare)).toEqual(attached.analyzers.performance.rets);
  expect(comparisonOf(bare).held).toEqual(attached.analyzers.benchmark.rets);
  expect(tradeListOf(bare)).toEqual(attached.analyzers.tradelist.rets);
  expect(drawdownsOf(bare)).toEqual(attached.analyzers.drawdowntable.rets.drawdowns);
  expect(monthlyReturnsOf(bare)).toEqual(near(want.monthly));
});

test.each(want.normal.cdf as number[][])('the normal distribution at %d', (x, p) => {
  expect(normalCdf(x) / p).toBeCloseTo(1, 12);
});

test.each(want.normal.quantile as number[][])('the normal quantile of %d', (p, x) => {
  expect(normalQuantile(p)).toBeCloseTo(x, 12);
});
