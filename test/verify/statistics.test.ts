import { ranks, spearman } from '../../src/statistics/ranks.js';
import { minimumTrackRecord, tStatistic } from '../../src/statistics/significance.js';

test('equal values share the mean of their places', () => {
  expect([...ranks(Float64Array.of(30, 10, 30, -0, 0, 20))]).toEqual([5.5, 3, 5.5, 1.5, 1.5, 4]);
});

test('ρ is 1 − 6 Σ d² / (n (n² − 1)) without ties, over the finite pairs', () => {
  const { rho, count } = spearman([1, 2, NaN, 3, 4, 500, 7], [20, 10, 5, 40, 30, 50, Infinity]);
  expect(count).toBe(5);
  expect(rho).toBeCloseTo(1 - (6 * 4) / (5 * 24), 12);
});

test('a constant has no ρ', () => {
  expect([spearman([1, 1, 1], [1, 2, 3]).rho, spearman([1, 2, 3], [1, 1, 1]).rho]).toEqual([NaN, NaN]);
});

test('t is the mean over its standard error', () => {
  expect(tStatistic([1, 2, 3])).toBeCloseTo(2 * Math.sqrt(3), 12);
});

test('the minimum track record grows with a left skew and fat tails', () => {
  const estimate = { sharpe: 0.1, count: 100, skew: -1, kurtosis: 9 };
  expect(minimumTrackRecord(estimate)).toBeCloseTo(1 + 1.12 * 16.45 ** 2, 9);
  expect(minimumTrackRecord({ ...estimate, sharpe: -0.1 })).toBeNaN();
});
