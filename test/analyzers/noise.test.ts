// An open position is valued in binary and the cash is decimal, so equal values can differ in their last bits.
import * as bt from 'cerebro-ts';
import { daily, day, play } from '../support.js';
import { orders } from './support.js';

const CENTS = Array.from({ length: 40 }, (_, i) => (10_011 + 7 * i) / 100);

function run(prices: number[], sizes: Record<number, number>) {
  const { analyzers, stats, journal } = play(daily(prices), orders(sizes), (cerebro) => {
    for (const name of [
      'DrawDown',
      'TimeDrawDown',
      'Performance',
      'DrawDownTable',
      'Benchmark',
      'TimeReturn',
    ])
      cerebro.addanalyzer(bt.analyzers[name]);
    for (const name of ['Calmar', 'PeriodStats'])
      cerebro.addanalyzer(bt.analyzers[name], { timeframe: 'Days' });
    cerebro.addobserver(bt.observers.DrawDown).addobserver(bt.observers.DrawDownLength);
  });
  const results: any = Object.fromEntries(analyzers.getitems().map(([name, each]) => [name, each.rets]));
  return { ...results, stats, journal };
}

test.each([3, -3, 37])('a value that never falls has no drawdown and no loss, with a size of %d', (size) => {
  for (const price of CENTS) {
    const [entry, exit] = size > 0 ? [100.1, price] : [price, 100.1];
    const all = run([entry, entry, exit, exit, exit, exit, exit], { 1: size, 3: -size, 5: size });
    expect(all).toMatchObject({
      drawdown: { max: { len: 0, drawdown: 0, moneydown: 0 } },
      timedrawdown: { maxdrawdown: 0, maxdrawdownperiod: 0 },
      performance: { calmar: null, recovery_factor: null, max_drawdown: 0, ulcer_index: 0, value_at_risk: 0 },
      drawdowntable: { drawdowns: [] },
      benchmark: { strategy_max_drawdown: 0 },
      periodstats: { positive: 1, negative: 0, nochange: 6, worst: 0 },
    });
    expect(Object.values(all.calmar)).toEqual(Array(7).fill(null));
    expect(Object.values(all.timereturn).filter(Boolean)).toHaveLength(1);
    expect([
      all.stats.drawdown.lines.maxdrawdown.get(0),
      all.stats.drawdownlength.lines.maxlen.get(0),
    ]).toEqual([0, 0]);
  }
});

test('the dates of a real drawdown do not hang on rounding', () => {
  for (const price of CENTS) {
    // The trough and the peak are each met once with a position and once without.
    const prices = [100.1, 100.1, price, 99.7, 99.7, 99.7, price, price];
    expect(run(prices, { 1: 3, 4: -3, 5: 3, 6: 0.5, 7: -3.5 }).drawdowntable.drawdowns).toMatchObject([
      { peak: day(2), trough: day(3), recovery: day(6), bars: 3 },
    ]);
  }
});

test('VWR takes nothing off for spans that differ only by rounding', () => {
  for (const price of CENTS) {
    const { analyzers } = play(daily([100, 100, price]), orders({ 1: 90 }), (cerebro) => {
      for (const name of ['VWR', 'Returns'])
        cerebro.addanalyzer(bt.analyzers[name], { timeframe: 'NoTimeFrame' });
    });
    expect(analyzers.vwr.rets.vwr).toBe(analyzers.returns.rets.rnorm100);
  }
});
