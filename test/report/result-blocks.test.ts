import { resultBlocks } from '../../src/report/html/run/result-blocks.js';
import { daily, day } from '../support.js';
import { recordsOf } from './pages.js';

const blocksOf = (result: unknown, room = 1000) => resultBlocks(result, room);

test('named values of any kind become one list', () => {
  const result = {
    a: 1,
    max: { b: NaN },
    list: [1, 2],
    big: 5n,
    when: new Date(0),
    feed: daily([1], { name: 'x' }),
    far: Infinity,
  };
  expect(blocksOf(result)[0].figures!.map(({ label, value }) => [label, value])).toEqual([
    ['a', 1],
    ['max.b', null],
    ['list', '[1, 2]'],
    ['big', '5'],
    ['when', '1970-01-01T00:00:00.000Z'],
    ['feed', 'x'],
    ['far', 'Infinity'],
  ]);
  expect(blocksOf(7)[0].figures).toEqual([{ label: 'result', value: 7 }]);
});

test('records, maps by time and rows with headers become tables', () => {
  const tables = blocksOf({
    records: [{ x: 1 }, { y: 2 }],
    returns: new Map([[day(0), 0.5]]),
    fills: {
      date: [['amount', 'price']],
      [day(0)]: [
        [1, 10],
        [2, 20],
      ],
    },
  }).map(({ heading, table }) => [heading, recordsOf(table!)]);
  expect(Object.fromEntries(tables)).toEqual({
    records: [
      { '#': 0, x: 1, y: null },
      { '#': 1, x: null, y: 2 },
    ],
    returns: [{ time: day(0), value: 0.5 }],
    fills: [
      { time: day(0), amount: 1, price: 10 },
      { time: day(0), amount: 2, price: 20 },
    ],
  });
});

test('a long series keeps its ends, says so, and is drawn only when whole', () => {
  const series = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [day(i), i]));
  const [cut] = blocksOf(series, 8);
  expect(cut.table!.rows.map(([, value]) => value)).toEqual([0, 1, 98, 99]);
  expect(cut).toMatchObject({ series: false, note: expect.stringContaining('first and last 2 of 100') });
  expect(blocksOf(series)[0]).toMatchObject({ series: true, note: undefined });
});

test('a result that holds itself ends', () => {
  const result: Record<string, unknown> = {};
  for (let i = 0; i < 50; i++) result[`key${i}`] = result;
  expect(blocksOf(result, 20).at(-1)!.note).toContain('left out');
});
