import * as bt from 'cerebro-ts';
import { parseConstraint } from '../../src/optimize/constraint.js';
import { chooseCombinations } from '../../src/optimize/search.js';
import { readAxes } from '../../src/optimize/values.js';
import { daily } from '../support.js';

class Knobs {
  static params = { n: 1, mode: 'a', on: true, list: [1], free: null, movav: bt.indicators.SMA };
}

const valuesOf = (name: string, text: string) => readAxes(Knobs, { [name]: text }, [])[name];

describe('the values of a param', () => {
  test.each([
    ['n', '5..20:5', [5, 10, 15, 20]],
    ['n', '5..12:5', [5, 10]],
    ['n', '-2..1', [-2, -1, 0, 1]],
    ['n', '3..3', [3]],
    ['n', '0.1..0.3:0.1', [0.1, 0.2, 0.3]],
    ['n', '.7..1.1:.1', [0.7, 0.8, 0.9, 1, 1.1]],
    ['n', '-0.3..0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['n', '1e-3..3e-3:1e-3', [0.001, 0.002, 0.003]],
    ['n', '1..2, 10, 1_000', [1, 2, 10, 1000]],
    ['mode', 'a,1..2', ['a', '1..2']],
    ['on', 'true,false', [true, false]],
    ['list', '[1,2],[3]', [[1, 2], [3]]],
    ['list', '1,2', [[1, 2]]],
    ['free', 'null,1..2,x', [null, 1, 2, 'x']],
    ['movav', 'sma,EMA', [bt.indicators.SMA, bt.indicators.EMA]],
  ])('%s=%s', (name, text, values) => expect(valuesOf(name, text)).toEqual(values));

  test.each([
    ['50..5', 'lower end first'],
    ['1..5:0', 'above 0'],
    ['0.1..0.5', 'needs a step'],
    ['1...5', 'from..to:step'],
    ['1..', 'from..to:step'],
    ['1..x', 'from..to:step'],
    ['1..1e9', 'larger step'],
    ['1,,2', 'must be a number'],
    ['5-50', 'must be a number'],
  ])('n=%s is refused', (text, message) => expect(() => valuesOf('n', text)).toThrow(message));

  test('a misspelt name gets a suggestion', () => {
    expect(() => valuesOf('mod', '1..3')).toThrow('Did you mean "mode"?');
  });
});

describe('a constraint', () => {
  const params = { fast: 10, slow: 30, a: 0.1, b: 0.2, mode: 'long', on: true };
  const holds = (text: string) => parseConstraint(text, Object.keys(params))(params);

  test.each([
    ['fast<slow', true],
    ['fast >= slow', false],
    ['2 + fast * 3 == 32 && (2 + fast) * 3 == 36', true],
    ['slow - fast - 5 == 15 and slow / fast / 3 == 1', true],
    ['5 < fast < slow', true],
    ['5 < slow < fast', false],
    ['on || fast > slow && !on', true],
    ['not fast < slow or mode != "long"', false],
    ["mode === 'long' && -fast < 0 && slow % fast == 0", true],
    ['a + b == 0.3 && a + b <= 0.3 && a * 3 == 0.3 && 0.3 % a == 0 && 1.1 - 1 == a', true],
  ])('%s is %s', (text, answer) => expect(holds(text)).toBe(answer));

  test.each([
    ['fats < slow', 'Did you mean "fast"?'],
    ['fast = slow', 'equality is written =='],
    ['fast + slow', 'neither true nor false'],
    ['mode < 3', 'needs numbers'],
    ['(fast < slow', 'not closed'],
    ['fast <', 'ends too early'],
    ['', 'ends too early'],
    ['fast < slow; on', 'out of place'],
    ['Math.max(fast, 1) > 0', 'Unknown param in the constraint: "Math"'],
  ])('%j is refused', (text, message) => expect(() => holds(text)).toThrow(message));
});

describe('the search', () => {
  const upTo = (count: number) => [...Array(count).keys()];
  const axes = { x: upTo(10), y: upTo(10) };
  const allows = ({ x, y }: any) => x < y;

  test('a grid varies the last param fastest', () => {
    expect(chooseCombinations({ x: [2, 1], y: ['a', 'b'] }, {}).map(({ x, y }) => `${x}${y}`)).toEqual([
      '2a',
      '2b',
      '1a',
      '1b',
    ]);
    expect(chooseCombinations({}, {})).toEqual([{}]);
  });

  test('a sample is distinct, allowed, and decided by its seed', () => {
    const sample = chooseCombinations(axes, { allows, samples: 30, seed: 7 });
    expect(new Set(sample.map((each) => JSON.stringify(each))).size).toBe(30);
    expect(sample.every(allows)).toBe(true);
    expect(chooseCombinations(axes, { allows, samples: 30, seed: 7 })).toEqual(sample);
    expect(chooseCombinations(axes, { allows, samples: 30, seed: 8 })).not.toEqual(sample);
  });

  test('a sample larger than the grid is the grid', () => {
    expect(chooseCombinations(axes, { allows, samples: 999 })).toEqual(chooseCombinations(axes, { allows }));
  });

  test('every value is drawn about equally often', () => {
    const counts = Array(10).fill(0);
    for (const { x } of chooseCombinations({ x: upTo(10), y: upTo(10_000) }, { samples: 5000 }))
      counts[x as number]++;
    // The standard deviation of a count is 21.
    for (const count of counts) expect(Math.abs(count - 500)).toBeLessThan(75);
  });

  test('a vast grid can be sampled but not run', () => {
    const vast = Object.fromEntries([...'abcdefghij'].map((name) => [name, upTo(100)]));
    expect(chooseCombinations(vast, { samples: 20 })).toHaveLength(20);
    expect(() => chooseCombinations(vast, {})).toThrow('--samples');
  });

  test('a grid past the limit is refused before any of it is built', async () => {
    const constraint = jest.fn(() => true);
    const sweep = (fast: `1..${number}`, options = {}) =>
      bt.optimize({
        strategy: 'SmaCross',
        data: daily([1, 2]),
        params: { fast, slow: '1..1000' },
        ...options,
      });
    await expect(sweep('1..1001')).rejects.toThrow('1,001,000 combinations are too many');
    await expect(sweep('1..6000', { constraint })).rejects.toThrow('6,000,000 combinations are too many');
    expect(constraint).not.toHaveBeenCalled();
    const unread = new Proxy(upTo(1001), {
      get: (list, key) => {
        if (key !== 'length') throw new Error('A value was read.');
        return list.length;
      },
    });
    expect(() => chooseCombinations({ x: unread, y: unread }, {})).toThrow('too many');
  });

  test('an empty search is refused', () => {
    expect(() => chooseCombinations(axes, { allows: () => false })).toThrow('No combination meets');
  });
});
