import { normalCdf, normalQuantile } from '../../src/statistics/normal.js';
import { probabilisticSharpe } from '../../src/statistics/returns.js';
import { deviation, estimateSharpe, mean, sampleDeviation } from '../../src/statistics/sample.js';

test('equal values have their own mean and no deviation', () => {
  const values = Array(1000).fill(0.1);
  expect([mean(values), deviation(values)]).toEqual([0.1, 0]);
});

test('a deviation survives a large offset', () => {
  expect(deviation([2, 4, 4, 4, 5, 5, 7, 9].map((each) => each + 1e12))).toBe(2);
});

test('what is undefined is NaN', () => {
  const constant = probabilisticSharpe(estimateSharpe([0.01, 0.01]));
  expect([
    mean([]),
    deviation([]),
    sampleDeviation([1]),
    constant,
    normalCdf(NaN),
    normalQuantile(2),
  ]).toEqual(Array(6).fill(NaN));
});

test('the normal distribution reaches its limits', () => {
  expect([normalCdf(-Infinity), normalCdf(Infinity), normalQuantile(0), normalQuantile(1)]).toEqual([
    0,
    1,
    -Infinity,
    Infinity,
  ]);
});

test('a Sharpe ratio is as likely above its own estimate as under it', () => {
  const estimate = estimateSharpe([0.01, -0.02, 0.04, 0.005]);
  expect(probabilisticSharpe(estimate, estimate.sharpe)).toBe(0.5);
});
