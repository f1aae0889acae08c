import * as bt from 'cerebro-ts';
import * as hold from '../../examples/hold-time.js';
import * as monthly from '../../examples/monthly-returns.js';
import * as counter from '../../examples/trade-counter.js';
import * as ratio from '../../examples/win-loss-ratio.js';
import { AAPL, daily } from '../support.js';
import { analyze, near, orders } from './support.js';

/** Gross profits of 6, −3 and 12 over 1, 3 and 2 bars, each with 2 in fees, and then an open trade. */
const run = (Class, params = {}) =>
  analyze(Class, daily([10, 10, 16, 10, 10, 10, 7, 10, 10, 22, 10]), {
    script: orders({ 1: 1, 2: -1, 3: 1, 6: -1, 7: 1, 9: -1, 10: 1 }),
    setUp: (cerebro) => cerebro.broker.setcommission({ commission: 1, commtype: 'COMM_FIXED' }),
    params,
  }).result;
const idle = (Class) => analyze(Class, daily([1, 2])).result;

test("each is its file's default export too", () => {
  expect([hold.default, monthly.default, counter.default, ratio.default]).toEqual([
    hold.HoldTime,
    monthly.MonthlyReturns,
    counter.TradeCounter,
    ratio.WinLossRatio,
  ]);
});

test('TradeCounter', () => {
  expect(run(counter.TradeCounter)).toEqual({ total: 3, wins: 2, losses: 1, win_rate: 2 / 3 });
  expect(idle(counter.TradeCounter)).toEqual({ total: 0, wins: 0, losses: 0, win_rate: null });
});

test('WinLossRatio', () => {
  expect(run(ratio.WinLossRatio)).toEqual({
    avg_win: 7,
    avg_loss: -5,
    largest_win: 10,
    largest_loss: -5,
    win_loss_ratio: 1.4,
  });
  expect(run(ratio.WinLossRatio, { net: false }).win_loss_ratio).toBe(3);
  expect(Object.values(idle(ratio.WinLossRatio))).toEqual(Array(5).fill(null));
  expect(analyze(ratio.WinLossRatio, daily([1, 1, 2]), { script: orders({ 1: 1, 2: -1 }) }).warnings).toEqual(
    ['win_loss_ratio is null, since no trade lost.'],
  );
});

test('HoldTime', () => {
  expect(run(hold.HoldTime)).toEqual({ avg_hold_bars: 2, min_hold_bars: 1, max_hold_bars: 3, trades: 3 });
  expect(idle(hold.HoldTime)).toEqual({ avg_hold_bars: 0, min_hold_bars: 0, max_hold_bars: 0, trades: 0 });
});

test('MonthlyReturns agrees with TimeReturn by month', () => {
  const on = (Class, params?) =>
    analyze(Class, new bt.feeds.CSVData({ dataname: AAPL }), { script: orders({ 1: 10 }), params }).result;
  const months = on(monthly.MonthlyReturns);
  expect(Object.keys(months)).toHaveLength(61);
  expect(months).toEqual(near(on(bt.analyzers.TimeReturn, { timeframe: 'Months' })));
});
