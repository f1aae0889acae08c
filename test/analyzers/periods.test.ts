import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { barAt, play, timed } from '../support.js';
import { analyze, near, orders } from './support.js';

class Cuts extends bt.TimeFrameAnalyzerBase {
  lasts: number[] = [];
  on_dt_over() {
    if (this.data.length > 1) this.lasts.push(this.data.length - 2);
  }
  stop() {
    this.lasts.push(this.data.length - 1);
  }
}

test('the journal is cut just where on_dt_over runs, also when clocks go back', () => {
  const gaps = fc.array(fc.constantFrom(1, 1, 5, 7, 30, 60, 1440, 50_000), { minLength: 2, maxLength: 40 });
  const timeframes = fc.constantFrom<bt.TimeFrame>(
    'Minutes',
    'Minutes',
    'Days',
    'Weeks',
    'Months',
    'Years',
    'NoTimeFrame',
  );
  fc.assert(
    fc.property(gaps, timeframes, fc.constantFrom(1, 5, 7, 60), (minutes, timeframe, compression) => {
      let time = Date.parse('2024-11-03T05:30Z');
      const dataname = minutes.map((gap) => barAt(new Date((time += gap * 60_000)).toISOString(), 1));
      const feed = new bt.feeds.ArrayData({
        dataname,
        tz: 'America/New_York',
        timeframe: 'Minutes',
        compression: 1,
      });
      const { journal, analyzers } = play(feed, {}, (cerebro) =>
        cerebro.addanalyzer(Cuts, { timeframe, compression }),
      );
      const periods = journal.periods(timeframe, compression);
      expect(Array.from({ length: periods.count }, (_, i) => periods.last(i))).toEqual(
        (analyzers.cuts as Cuts).lasts,
      );
      expect([-2, -1, periods.count].map((i) => periods.last(i))).toEqual([NaN, -1, NaN]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe("periods follow the feed's zone", () => {
  // In UTC the first two bars are in 2024 and on the third's day; in New York they are in 2023.
  const bars = { '2023-12-31T20:00': 100, '2023-12-31T21:00': 110, '2024-01-01T09:00': 99 };
  const result = (Class, params = {}) =>
    analyze(Class, timed(bars, { tz: 'America/New_York' }), {
      script: orders({ 1: 10 }),
      setUp: (cerebro) => cerebro.broker.set_coc(true),
      params,
    }).result;
  const A = bt.analyzers;
  const days = { timeframe: 'Days' };

  test.each<[string, object, object]>([
    ['TimeReturn', days, { '2023-12-31': 0.1, '2024-01-01': -0.1 }],
    ['AnnualReturn', {}, { 2023: 0.1, 2024: -0.1 }],
    ['PeriodStats', {}, { positive: 1, negative: 1, stddev: 0.1 }],
    ['Returns', days, { ravg: Math.log(0.99) / 2 }],
    ['SharpeRatio', {}, { sharperatio: -0.1 }],
    ['Performance', {}, { periods: 2, volatility: 0.1 * Math.sqrt(252) }],
    ['Benchmark', {}, { periods: 2, beta: 1 }],
    ['RollingVolatility', { period: 2 }, { '2023-12-31': null, '2024-01-01': 0.1 * Math.sqrt(252) }],
  ])('%s', (name, params, want) => {
    expect(result(A[name], params)).toMatchObject(near(want));
  });
});
