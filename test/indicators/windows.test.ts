import { indicators as ind } from 'cerebro-ts';
import fc from 'fast-check';
import { deviation, expectClose, mean, rolling, sum, valuesFrom, walk } from './support.js';

const RUNS = { seed: 4, numRuns: 60 };
const periods = fc.integer({ min: 1, max: 9 });
const listsOf = (value: fc.Arbitrary<number>): fc.Arbitrary<number[]> =>
  fc.array(fc.oneof({ arbitrary: value, weight: 25 }, { arbitrary: fc.constant(NaN), weight: 1 }), {
    minLength: 20,
    maxLength: 80,
  });
const fewValues = fc.integer({ min: -3, max: 3 });
const anySize = fc
  .tuple(
    fc.integer({ min: -999, max: 999 }),
    fc.constantFrom(0.01, 0.01, 0.1, 1e-18, 1e16, 2 ** 53, 2 ** -53),
  )
  .map(([digits, size]) => digits * size);

/** Adds in whole units of 2^−200, where nothing is lost, and rounds once. */
function roundedOnce(values: number[]): number {
  return Number(values.reduce((total, value) => total + BigInt(value * 2 ** 200), 0n)) / 2 ** 200;
}

test('sums and means are correctly rounded, whatever has passed through the window', () => {
  fc.assert(
    fc.property(listsOf(anySize), periods, (values, period) => {
      const sums = rolling(values, period, roundedOnce);
      expect(valuesFrom(values, (line) => new ind.SumN(line, { period }))).toEqual(sums);
      expect(valuesFrom(values, (line) => new ind.SMA(line, { period }))).toEqual(
        sums.map((all) => all / period),
      );
    }),
    RUNS,
  );
});

test('a sum halfway between two numbers is decided by its smallest term', () => {
  const last = (values: number[]) => valuesFrom(values, (line) => new ind.SumN(line, { period: 3 }))[2];
  expect(last([2 ** 53, 1, 2 ** -80])).toBe(2 ** 53 + 2);
  expect(last([2 ** 53, 1, -(2 ** -80)])).toBe(2 ** 53);
});

test('an infinite value is a gap', () => {
  const values = [1, 2, Infinity, 4, 5, 6];
  expect(valuesFrom(values, (line) => new ind.SMA(line, { period: 2 }))).toEqual([
    NaN,
    1.5,
    NaN,
    NaN,
    4.5,
    5.5,
  ]);
});

const ago = (window: number[], position: number): number => window.length - 1 - position;

test.each<[string, (window: number[]) => number]>([
  ['Highest', (window) => Math.max(...window)],
  ['Lowest', (window) => Math.min(...window)],
  ['FindFirstIndexHighest', (window) => ago(window, window.lastIndexOf(Math.max(...window)))],
  ['FindFirstIndexLowest', (window) => ago(window, window.lastIndexOf(Math.min(...window)))],
  ['FindLastIndexHighest', (window) => ago(window, window.indexOf(Math.max(...window)))],
  ['FindLastIndexLowest', (window) => ago(window, window.indexOf(Math.min(...window)))],
  ['AnyN', (window) => Number(window.some(Boolean))],
  ['AllN', (window) => Number(window.every(Boolean))],
  ['PercentRank', (window) => window.filter((value) => value < window.at(-1)!).length / window.length],
])('%s equals a scan of each window, ties included', (name, scan) => {
  const Class = ind[name as 'Highest'];
  fc.assert(
    fc.property(listsOf(fewValues), periods, (values, period) => {
      expect(valuesFrom(values, (line) => new Class(line, { period }))).toEqual(
        rolling(values, period, scan),
      );
    }),
    RUNS,
  );
});

describe('the standard deviation', () => {
  const stddev = (values: number[], period: number, movav = ind.StdDev.params.movav): number[] =>
    valuesFrom(values, (line) => new ind.StdDev(line, { period, movav }));

  test('keeps nine digits, whatever has passed through the window', () => {
    fc.assert(
      fc.property(listsOf(anySize), periods, (values, period) => {
        expectClose(stddev(values, period), rolling(values, period, deviation));
      }),
      RUNS,
    );
  });

  test('keeps its digits when small moves ride on a huge price', () => {
    const values = walk(3000).map(({ close }) => 1e9 + close);
    expectClose(stddev(values, 20), rolling(values, 20, deviation));
  });

  test('is exactly 0 as soon as the window is flat', () => {
    const values = [...walk(47).map(({ close }) => close), ...Array(40).fill(100.1)];
    expect(stddev(values, 20).slice(66)).toEqual(Array(21).fill(0));
    expect(stddev(values.slice(47), 3, ind.EMA).slice(2)).toEqual(Array(38).fill(0));
  });
});

test.each([1, 2, 32, 33, 100])(
  'WMA(%d) equals its weighted sum, before and after a spike and a gap',
  (period) => {
    const values = walk(600).map(({ close }, i) => (i === 150 ? 1e15 : i === 350 ? NaN : close));
    const weighted = (window: number[]): number =>
      sum(window.map((value, k) => value * (k + 1))) / sum(window.map((_, k) => k + 1));
    expectClose(
      valuesFrom(values, (line) => new ind.WMA(line, { period })),
      rolling(values, period, weighted),
    );
  },
);

test('a period far longer than the data costs nothing and gives NaN', () => {
  for (const Class of [ind.SMA, ind.EMA, ind.WMA, ind.Highest, ind.StdDev] as (typeof ind.SMA)[]) {
    expect(valuesFrom([1, 2, 3], (line) => new Class(line, { period: 1e10 }))).toEqual([NaN, NaN, NaN]);
  }
});

test('a recursive average passes over gaps, also while it gathers its first values', () => {
  const ema = valuesFrom([NaN, 2, NaN, 4, 6, 8, NaN, 10], (line) => new ind.EMA(line, { period: 3 }));
  expect(ema).toEqual([NaN, NaN, NaN, NaN, mean([2, 4, 6]), 6, NaN, 8]);
});
