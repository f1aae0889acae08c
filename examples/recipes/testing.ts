import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Cerebro, feeds } from 'cerebro-ts';
import SmaCross from '../strategy.js';

/** Runs the strategy on one bar a day from 10 January. Each opens 1 above the close before it. */
function run(closes: number[]) {
  const bars = closes.map((close, i) => {
    const open = (closes[i - 1] ?? close) + 1;
    const [high, low] = [Math.max(open, close), Math.min(open, close)];
    return { datetime: `2024-01-${10 + i}`, open, high, low, close };
  });
  const cerebro = new Cerebro({ quiet: true })
    .adddata(new feeds.ArrayData({ dataname: bars }))
    .addstrategy(SmaCross, { fast: 2, slow: 3 });
  cerebro.broker.setcommission({ commission: 0.001 });
  return cerebro.run()[0];
}

const UP_AND_DOWN = [103, 101, 99, 97, 101, 105, 109, 113, 111, 107, 103];

test('it buys at the open after a cross up, and sells at the open after a cross down', () => {
  const fills = run(UP_AND_DOWN).journal.fills.map(({ size, price }) => [size, price]);
  assert.deepEqual(fills, [
    [94, 106],
    [-94, 108],
  ]);
});

test('it pays the fee both ways', () => {
  // 94 × (108 − 106) = 188, less 0.1 % of 94 × (106 + 108) = 20.116
  assert.equal(run(UP_AND_DOWN).broker.getcash(), 10_167.884);
});

test('it stays out of a falling market', () => {
  assert.deepEqual(run([105, 104, 103, 102, 101, 100]).journal.fills, []);
});
