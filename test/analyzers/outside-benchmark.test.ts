import * as bt from 'cerebro-ts';
import { daily, day, play, timed } from '../support.js';

const allIn = { 1: (s) => s.buy({ size: 100 }) };
const against = (traded, data): any =>
  play(traded, allIn, (c) =>
    c.addanalyzer(bt.analyzers.Benchmark, { data }),
  ).analyzers.benchmark.get_analysis();

test('a feed outside the run gives the figures that it gives inside', () => {
  const traded = () => daily([100, 100, 104, 99, 103, 108]);
  const index = daily([50, 51, 26, 25, 27, 28], { splits: [{ date: day(2), ratio: 2 }], name: 'index' });
  expect(against(traded(), index)).toEqual(against([traded(), index], index));
  expect(against(traded(), index).benchmark_return).toBeCloseTo(0.12, 12);
});

test('its bars before and after the run do not count', () => {
  const traded = timed({ [day(2)]: 100, [day(3)]: 100, [day(4)]: 110 });
  expect(against(traded, daily([1, 2, 40, 45, 50, 99])).benchmark_return).toBe(0.25);
});

test('daily closes line up with the same dates of an intraday run', () => {
  const closes = [100, 103, 98, 105];
  const bars = closes.flatMap((close, i) => [
    [`${day(i)}T15:00`, 100],
    [`${day(i)}T16:00`, close],
  ]);
  bars.splice(1, 0, [`${day(0)}T15:30`, 100]);
  expect(against(timed(Object.fromEntries(bars)), daily(closes)).beta).toBeCloseTo(1, 12);
});
