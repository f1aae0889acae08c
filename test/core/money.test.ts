import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { money, toNumber, wholeTimes } from '../../src/core/money.js';

const RUNS = { seed: 7, numRuns: 5000 };
const price = fc.oneof(
  fc.tuple(fc.integer(), fc.integer({ min: 0, max: 12 })).map(([digits, places]) => digits / 10 ** places),
  fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
);

test('a number becomes the decimal that it prints as', () => {
  fc.assert(
    fc.property(
      price,
      (value) => money(value).eq(String(value)) && money(value).toString() === new Decimal(value).toString(),
    ),
    RUNS,
  );
});

test('the quick conversion back equals decimal.js', () => {
  fc.assert(
    fc.property(price, price, (a, b) =>
      [money(a), money(a).times(money(b)), money(a).plus(money(b))].every(
        (each) => toNumber(each) === each.toNumber(),
      ),
    ),
    RUNS,
  );
});

test("a user's decimal.js settings do not reach the ledger", () => {
  Decimal.set({ precision: 2 });
  expect(toNumber(money(1234.56).plus(0.01))).toBe(1234.57);
  Decimal.set({ defaults: true });
});

test('whole times never rounds up to a unit that cannot be paid for', () => {
  expect([wholeTimes(10, 2.5), wholeTimes(9.99, 2.5), wholeTimes(1, 0.1)]).toEqual([4, 3, 9]);
});
