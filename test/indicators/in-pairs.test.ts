// A block of bars goes through WebAssembly, and a single bar through JavaScript. `valuesFrom` compares the two.
import { indicators as ind } from 'cerebro-ts';
import { inPairs } from '../../src/indicators/kernels/in-pairs.js';
import { seededRandom } from '../../src/statistics/random.js';
import { rolling, valuesFrom } from './support.js';

const random = seededRandom(3, 0);
const ODD = { 300: NaN, 600: Infinity, 700: -Infinity, 900: 0, 901: -0, 902: -0, 903: 0 };
// Short periods leave a last block of a few bars, and long ones a block that is not full.
const values = Array.from({ length: 1035 }, (_, i) => ODD[i] ?? (random() - 0.5) * 10 ** (9 * random()));
const PERIODS = [1, 2, 3, 4, 5, 14, 255, 256, 257];

test.each(PERIODS)('the highest and lowest of %d', (period) => {
  expect(valuesFrom(values, (line) => new ind.Highest(line, { period }))).toEqual(
    rolling(values, period, (window) => Math.max(...window) + 0),
  );
  expect(valuesFrom(values, (line) => new ind.Lowest(line, { period }))).toEqual(
    rolling(values, period, (window) => Math.min(...window) + 0),
  );
});

test.each(PERIODS)('a weighted sum of %d', (period) => {
  const weights = Array.from({ length: period }, () => random() - 0.3);
  const sums = valuesFrom(values, (line) => new ind.WeightedAverage(line, { period, weights, coef: 0.3 }));
  const terms = weights.map((weight, k) => 0.3 * weight * values[values.length - period + k]);
  const error = sums.at(-1)! - terms.reduce((total, term) => total + term);
  expect(Math.abs(error)).toBeLessThan(1e-13 * Math.hypot(...terms));
});

test('only a few bars are left to the twin', () => {
  const [twin, out] = [jest.fn(), new Float64Array(40)];
  const input = out.map((_, i) => i);
  const kernel = inPairs({ name: 'extreme', period: 3, factor: -1 }, out, input, twin);
  kernel(2, 38);
  kernel(38, 40);
  expect([...out]).toEqual([0, 0, ...input.subarray(0, 36), 0, 0]);
  expect(twin.mock.calls).toEqual([[38, 40]]);
});
