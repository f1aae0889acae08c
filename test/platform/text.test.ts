import { formatCount } from '../../src/base/text.js';

test.each([
  [0, '0'],
  [-0, '0'],
  [999, '999'],
  [1000, '1,000'],
  [1_002_030, '1,002,030'],
  [Number.MAX_SAFE_INTEGER, '9,007,199,254,740,991'],
  [-5, '-5'],
  [-1234, '-1,234'],
  [1234.6, '1,235'],
  [Infinity, 'Infinity'],
])('the count %d is written as %s', (count, text) => {
  expect(formatCount(count)).toBe(text);
});
