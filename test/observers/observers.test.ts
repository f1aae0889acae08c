import * as bt from 'cerebro-ts';
import { defaultsOf } from '../../src/checks/params.js';
import { near, orders } from '../analyzers/support.js';
import { daily, play } from '../support.js';

const O = bt.observers;
const _ = null;
const prices = () => daily([100, [100, 112, 96, 110], [90, 90, 80, 80], 120, 130], { name: 'a' });

/** Long 5 at 100, reversed at 120, and out at 130, with a fee of 1 a unit. */
function observe(
  Class,
  params = {},
  setUp: (cerebro: bt.Cerebro) => unknown = () => 0,
  script = orders({ 1: 5, 3: -6, 4: 1 }),
) {
  const strategy = play(prices(), script, (cerebro) => {
    cerebro.broker.setcash(1000);
    cerebro.broker.setcommission({ commission: 1, commtype: 'COMM_FIXED' });
    cerebro.addobserver(Class, { _name: 'it', ...params });
    setUp(cerebro);
  });
  const values = (line: bt.Line) => line.window(5).map((value) => (Number.isNaN(value) ? null : value));
  return Object.fromEntries(
    Object.entries(strategy.stats.it.lines).map(([name, line]) => [name, values(line)]),
  );
}

const cash = [1000, 495, 495, 1209, 1078];
const value = [1000, 1045, 895, 1089, 1078];
const ratios = value.map((each, i) => each / (value[i - 1] ?? 1000));

test.each<[string, object, object]>([
  ['Cash', {}, { cash }],
  ['Value', {}, { value }],
  ['Value', { fund: true }, { value: value.map((each) => each / 10) }],
  ['Broker', {}, { cash, value }],
  ['Broker', { fund: true }, { cash: [_, _, _, _, _], value: value.map((each) => each / 10) }],
  ['FundValue', {}, { fundval: value.map((each) => each / 10) }],
  ['BuySell', {}, { buy: [_, 100, _, _, 130], sell: [_, _, _, 120, _] }],
  ['BuySell', { barplot: true, bardist: 0.5 }, { buy: [_, 48, _, _, 65], sell: [_, _, _, 180, _] }],
  ['Trades', {}, { pnlplus: [_, _, _, 90, _], pnlminus: [_, _, _, _, -12] }],
  ['Trades', { pnlcomm: false }, { pnlplus: [_, _, _, 100, _], pnlminus: [_, _, _, _, -10] }],
  [
    'DrawDown',
    {},
    { drawdown: [0, 0, 15_000 / 1045, 0, 1100 / 1089], maxdrawdown: [0, 0, ...Array(3).fill(15_000 / 1045)] },
  ],
  ['DrawDownLength', {}, { len: [0, 0, 1, 0, 1], maxlen: [0, 0, 1, 1, 1] }],
  ['DataTrades', {}, { a: [_, _, _, 100, -10] }],
  ['TimeReturn', {}, { timereturn: ratios.map((each) => each - 1) }],
  ['TimeReturn', { timeframe: 'NoTimeFrame' }, { timereturn: [0, 0.045, -0.105, 0.089, 0.078] }],
  ['LogReturns', {}, { logret1: [1, 1.1, 80 / 110, 1.5, 130 / 120].map(Math.log) }],
  ['LogReturns', { compression: 4 }, { logret1: [_, _, _, Math.log(1.2), Math.log(1.3)] }],
  [
    'Benchmark',
    { timeframe: 'Weeks' },
    { timereturn: [0, 0.045, -0.105, 0.089, 0.078], benchmark: [0, 0.1, -0.2, 0.2, 0.3] },
  ],
])('%s %j', (name, params, want) => {
  expect(observe(O[name], params)).toEqual(near(want));
});

test('FundShares follows deposits', () => {
  expect(observe(O.FundShares, {}, undefined, { 2: (s) => s.broker.add_cash(500) })).toEqual({
    fundshares: [10, 10, 15, 15, 15],
  });
});

test('LogReturns2 and DataTrades follow each feed', () => {
  const second = (cerebro) =>
    cerebro.adddata(daily([1, [2, 4, 2, 4], 2, 8, 4], { name: 'b', fromdate: '2024-01-02' }));
  const script = { 2: (s) => s.sell({ data: 'b' }), 3: (s) => s.close({ data: 'b' }) };
  expect(observe(O.LogReturns2, {}, second, script).logret2).toEqual(
    near([_, ...[2, 0.5, 4, 0.5].map(Math.log)]),
  );
  expect(observe(O.DataTrades, {}, second, script)).toEqual({ a: [_, _, _, _, _], b: [_, _, _, -6, _] });
  expect(() => observe(O.LogReturns2)).toThrow('LogReturns2 needs two feeds');
});

test('aliases are the same classes', () => {
  expect([O.CashValue, O.FundVal, O.FundShareValue]).toEqual([O.Broker, O.FundValue, O.FundValue]);
});

test('BuySell and Benchmark take another feed', () => {
  const second = (cerebro) => cerebro.adddata(daily([1, 1, 2, 4, 2], { name: 'b', fromdate: '2024-01-02' }));
  const script = { 2: (s) => [s.buy(), s.sell({ data: 'b' })] };
  expect(observe(O.BuySell, { data: 'b' }, second, script)).toEqual({
    buy: [_, _, _, _, _],
    sell: [_, _, 2, _, _],
  });
  expect(observe(O.Benchmark, { data: 'b' }, second, {})).toEqual({
    timereturn: [_, 0, 0, 0, 0],
    benchmark: [_, 0, 1, 1, -0.5],
  });
  expect(observe(O.Benchmark, { data: 'b', _doprenext: true }, second, {}).timereturn).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

test("stdstats adds Broker, BuySell and Trades, and a strategy reads the last step's values", () => {
  let seen;
  const script = { ...orders({ 1: 5 }), 3: (s) => (seen = s.stats.broker.lines.value.get(-1)) };
  expect(play(prices(), script, undefined, { stdstats: true }).stats.getnames()).toEqual([
    'broker',
    'buysell',
    'trades',
  ]);
  expect(seen).toBe(10_050);
});

test.each(
  Object.entries(O).flatMap(([name, Class]) => Object.keys(defaultsOf(Class)).map((param) => [name, param])),
)('%s refuses a nonsensical %s', (name, param) => {
  expect(() => observe(O[name], { [param]: -3 })).toThrow(new RegExp(`before the first bar: .*${param}`));
});
