// What a backtrader user writes, and `bt run` compiles without checking types.
import { inspect } from 'node:util';
import * as bt from 'cerebro-ts';
import { inline } from '../../src/lines/outline.js';
import { toJson } from '../../src/report/json.js';
import { daily } from '../support.js';

function run(body: (strategy: any) => unknown) {
  class Ported extends bt.Strategy {
    sma = new bt.ind.SMA(this.data, { period: 2 });
    bands = new bt.ind.BollingerBands(this.data, { period: 2 });
    next() {
      body(this);
    }
  }
  return new bt.Cerebro()
    .adddata(daily([10, 12, 13]))
    .addstrategy(Ported)
    .run()[0];
}

test.each<[string, (strategy: any) => unknown]>([
  ['Write get(0)', (s) => s.data.close[0]],
  ['Write get(-1)', (s) => s.sma[-1]],
  ['The bar before is get(-1)', (s) => s.data[1]],
  ['Write set(value)', (s) => (s.sma.lines.sma[0] = 1)],
  ["read only property 'sma'", (s) => (s.sma.lines.sma = 1)],
  ['Write .lines.top for .top', (s) => s.data.close > s.bands.top],
])('a slip is refused with "%s"', (fix, body) => {
  expect(() => run(body)).toThrow(fix);
});

test('a logged line shows its current value, and no other bar', () => {
  const { data, sma } = run(() => {});
  expect([data.close, data, sma].map((line) => inspect(line))).toEqual([
    '[Line: 13]',
    '[ArrayData: 13]',
    '[MovingAverageSimple: 12.5]',
  ]);
});

test('a line left in a result is written as a line, not as its fields', () => {
  const result = { close: run(() => {}).data.close };
  expect([inline(result), toJson(result)]).toEqual(['{ close: [Line: 13] }', '{"close":"[Line: 13]"}']);
});
