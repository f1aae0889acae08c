import { jsonPieces, toJson } from '../../src/report/json.js';

test('the pieces make the same text as one call', () => {
  const values = [
    {
      a: [],
      b: {},
      c: undefined,
      d: [undefined, NaN, 'x\ny', [1, [2]]],
      e: new Date(0),
      f: 5n,
      g: Symbol('s'),
    },
    {
      map: new Map([['k', new Set([{ deep: { a: { b: { c: { d: { e: [1] } } } } } }])]]),
      typed: Float64Array.of(1, NaN),
    },
    { long: Array.from({ length: 10_001 }, (_, i) => i), own: { toJSON: () => ({ x: 1 }) }, Class: Map },
    [],
    null,
  ];
  for (const value of values) expect([...jsonPieces(value)].join('')).toBe(toJson(value, 2));
});

test('a result that is longer than a string may be comes in short pieces', () => {
  const row = ['x'.repeat(1 << 20)];
  const positions = Object.fromEntries(Array.from({ length: 3 }, (_, day) => [`day ${day}`, row]));
  const pieces = [...jsonPieces({ runs: [{ analyzers: { pyfolio: { positions } } }] })];
  expect(pieces.filter((piece) => piece.length > 1 << 20)).toHaveLength(3);
});

test('a result that holds itself is refused', () => {
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  expect(() => [...jsonPieces(loop)]).toThrow('Keep them plain data');
});

test('what is not plain data gets its form at any depth, and behind a toJSON', () => {
  const odd = new Map([['k', 5n]]);
  for (let depth = 0, value: unknown = odd; depth < 10; depth++, value = depth % 2 ? [1, value] : { value })
    expect(toJson(value)).toContain('{"k":"5"}');
  expect(toJson({ own: { toJSON: () => odd } })).toBe('{"own":{"k":"5"}}');
  expect(toJson([Object.assign([], { toJSON: () => odd })])).toBe('[{"k":"5"}]');
});
