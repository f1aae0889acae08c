import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { Money, money, wholeTimes } from '../../src/money/money.js';

const Reference = Decimal.clone({ precision: 34 });
const RUNS = { seed: 7, numRuns: 3000 };

const shifted = (digits: fc.Arbitrary<number>, most: number) =>
  fc.tuple(digits, fc.integer({ min: 0, max: most })).map(([whole, places]) => Number(`${whole}e-${places}`));
const amount = fc.oneof(
  shifted(fc.integer({ min: -99_999, max: 99_999 }), 4),
  shifted(fc.maxSafeInteger(), 24),
  fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
);

test('any chain of sums, products and quotients equals that of decimal.js alone', () => {
  const operations = fc.array(fc.tuple(fc.constantFrom('plus', 'minus', 'times', 'div'), amount), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(amount, operations, (first, steps) => {
      let [ours, theirs] = [money(first), new Reference(first)];
      for (const [operation, operand] of steps) {
        if (operation === 'div' && operand === 0) continue;
        [ours, theirs] = [ours[operation](money(operand)), theirs[operation](operand)];
      }
      return (
        ours.toDecimal().eq(theirs) &&
        ours.toNumber() === theirs.toNumber() &&
        ours.neg().abs().toDecimal().eq(theirs.abs())
      );
    }),
    RUNS,
  );
});

test('a ratio is the nearest number', () => {
  fc.assert(
    fc.property(
      amount,
      amount,
      (a, b) => b === 0 || money(a).over(money(b)) === new Reference(a).div(b).toNumber(),
    ),
    RUNS,
  );
});

test('a share is right to 15 digits of the whole, and exact where it ends', () => {
  const count = fc.integer({ min: 1, max: 5000 });
  fc.assert(
    fc.property(amount, count, count, count, (total, part, rest, cents) => {
      const share = (of: ReturnType<typeof money>) => of.share(money(part), money(part + rest));
      const error = share(money(total))
        .toDecimal()
        .minus(new Reference(total).times(part).div(part + rest));
      const price = money(cents / 100);
      return (
        error.abs().lte(Math.max(1e-22, Math.abs(total) * 1e-14)) &&
        share(price.times(money(part + rest)))
          .toDecimal()
          .eq(price.times(money(part)).toDecimal())
      );
    }),
    RUNS,
  );
});

test('a computed price loses its noise, and nothing else', () => {
  const prices = [0.1 + 0.2, 100.1 * 1.1, 1 / 3, 64.501427, 1.2345678901e-8];
  expect(prices.map((price) => Money.ofPrice(price).toNumber())).toEqual([
    0.3,
    110.11,
    1 / 3,
    64.501427,
    1.2345678901e-8,
  ]);
});

test('sums at the edge of exact whole numbers stay exact', () => {
  const big = money(999_999_999_999_999).times(money(9));
  expect(big.plus(big).plus(money(0.01)).toDecimal().toFixed()).toBe('17999999999999982.01');
});

test("a user's decimal.js settings do not reach the ledger", () => {
  Decimal.set({ precision: 2 });
  expect(money(1).div(money(3)).toNumber()).toBe(1 / 3);
  Decimal.set({ defaults: true });
});

test('whole times never rounds up to a unit that cannot be paid for', () => {
  expect([wholeTimes(10, 2.5), wholeTimes(9.99, 2.5), wholeTimes(1, 0.1)]).toEqual([4, 3, 9]);
});
