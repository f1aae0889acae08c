import fc from 'fast-check';
import { larger, signOf, smaller } from '../../src/indicators/kernels/branchless.js';

const SEED = 7;
const cents = fc.integer({ min: -20_000, max: 20_000 }).map((whole) => whole / 100);

test('larger and smaller are Math.max and Math.min, but for the sign of 0', () => {
  const number = fc.oneof(cents, fc.double(), fc.constantFrom(NaN, Infinity, -Infinity, Number.MAX_VALUE));
  fc.assert(
    fc.property(number, number, (a, b) => {
      expect([larger(a, b) + 0, smaller(a, b) + 0]).toEqual([Math.max(a, b) + 0, Math.min(a, b) + 0]);
    }),
    { seed: SEED, numRuns: 3000 },
  );
});

test('signOf is Math.sign for any move of a price', () => {
  for (const move of [0, NaN, 1e-200, -1e-18, 0.1 + 0.2 - 0.3, -0.01, 1e300])
    expect(signOf(move)).toBe(Math.sign(move));
});
