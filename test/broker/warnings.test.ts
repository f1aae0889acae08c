// Each warning about orders and the account, beside the nearest run that does not deserve it.
import * as bt from 'cerebro-ts';
import { daily, day, type Prices } from '../support.js';
import { codesOf, messageOf, run, type Setup } from './support.js';

type Trial = [Prices[], (s: bt.Strategy) => unknown, Setup?];
const FLAT = [100, 100, 100];
const buy = (size: number) => (s: bt.Strategy) => s.buy({ size });
const sell = (size: number) => (s: bt.Strategy) => s.sell({ size });
const worth = (target: number) => (s: bt.Strategy) => s.order_target_value({ target });
const stopAt = (stopprice: number) => (s: bt.Strategy) => s.buy_bracket({ stopprice, limitexec: null });
const scheme = (scheme: Setup['scheme']): Setup => ({ scheme });
const inPercent = (commission: number): Setup => ({
  more: ({ broker }) => broker.addcommissioninfo(new bt.commissions.CommInfo_Stocks_Perc({ commission })),
});
const future = scheme({ margin: 10 });

describe.each(['market', 'backtrader'] as const)('under %s rules', (rules) => {
  const play = ([bars, call, setup]: Trial) => run(daily(bars), { 1: call }, { ...setup, rules });

  test.each<[string, RegExp, Trial, Trial]>([
    ['exposure', /--account/, [FLAT, sell(201)], [FLAT, sell(200)]],
    [
      'exposure',
      /--account/,
      [FLAT, sell(401), scheme({ leverage: 2 })],
      [FLAT, sell(400), scheme({ leverage: 2 })],
    ],
    [
      'exposure',
      /--account/,
      [FLAT, sell(300)],
      [FLAT, sell(300), { account: { type: 'margin', max_leverage: 3 } }],
    ],
    [
      'ruin',
      /worst price.*--account margin/,
      [[100, 100, [100, 200, 100, 100]], sell(100)],
      [[100, 100, [100, 199, 100, 100]], sell(100)],
    ],
    [
      'ruin',
      /-200.00 at the worst price/,
      [[100, 100, [100, 100, -2, 100]], buy(100)],
      [[100, 100, [100, 100, -2, 100]], buy(98)],
    ],
    ['ruin', /0.00 at the close/, [[100, 100, 50], buy(200), future], [[100, 100, 51], buy(200), future]],
    [
      'ruin',
      /0.00 at the close/,
      [
        [100, 100, 50],
        (s) => [buy(200)(s), s.sell({ size: 200, exectype: 'Stop', price: 50, valid: day(9) })],
        future,
      ],
      [FLAT, () => {}, { cash: 0 }],
    ],
    [
      'mult',
      /cost of.*--contract 10/,
      [FLAT, buy(1), scheme({ mult: 10 })],
      [FLAT, buy(1), { instrument: { contract: 10 } }],
    ],
    [
      'mult',
      /percentage fee.*--contract 10/,
      [FLAT, buy(1), scheme({ mult: 10, margin: 5, commission: 0.001, commtype: 'COMM_PERC' })],
      [FLAT, buy(1), scheme({ mult: 10, margin: 5, commission: 2 })],
    ],
    ['whole-units', /--lot/, [FLAT, worth(-350)], [FLAT, worth(-330)]],
    ['whole-units', /--lot/, [FLAT, worth(50)], [FLAT, worth(50), { instrument: { lot: 0.01 } }]],
    [
      'whole-units',
      /leverage of 20.*--lot 1/,
      [FLAT, worth(50), scheme({ leverage: 20 })],
      [FLAT, worth(50), { ...scheme({ leverage: 20 }), instrument: { lot: 1 } }],
    ],
    [
      'high-fee',
      /for 0.02 %, write 0.0002/,
      [FLAT, buy(1), scheme({ commission: 0.02 })],
      [FLAT, buy(1), scheme({ commission: 0.019 })],
    ],
    [
      'high-fee',
      /write 0.001/,
      [FLAT, buy(1), { instrument: { taker: 0.1 } }],
      [FLAT, buy(1), scheme({ commission: 2, commtype: 'COMM_FIXED' })],
    ],
    [
      'high-fee',
      /in percent: for 0.1 %, write 0.1/,
      [FLAT, buy(1), inPercent(10)],
      [FLAT, buy(1), inPercent(0.1)],
    ],
    ['refused', /fit: true/, [[100, 101], buy(100)], [[100, 101], (s) => s.buy({ size: 100, fit: true })]],
    ['refused', /start with more cash/, [FLAT, buy(2000), future], [FLAT, buy(1000), future]],
    ['negative-size', /size of -5, and bought 5/, [FLAT, buy(-5)], [FLAT, sell(-5)]],
    ['stop-fraction', /price \* \(1 - 0.02\)/, [FLAT, stopAt(0.02)], [[1, 1, 1], stopAt(0.9)]],
  ])('%s %s', (code, advice, deserved, healthy) => {
    const strategy = play(deserved);
    expect(strategy.notices).toContainEqual(expect.objectContaining({ code, level: 'warning' }));
    expect(messageOf(strategy, code)).toMatch(advice);
    expect(codesOf(play(healthy)).filter((each) => each === code || each !== 'exposure')).toEqual([]);
  });

  test('made-up-prices', () => {
    const candles = () =>
      daily([
        [100, 104, 99, 103],
        [103, 108, 102, 107],
        [107, 109, 105, 106],
      ]);
    const smoothed = candles();
    smoothed.addfilter(bt.filters.HeikinAshi);
    const codes = (data: number) =>
      codesOf(run([smoothed, candles()], { 1: (s) => s.buy({ data: s.datas[data] }) }, { rules }));
    expect([codes(0), codes(1)]).toEqual([['made-up-prices'], []]);
  });
});

test('a feed without prices can be read, but not traded', () => {
  const signals = new bt.feeds.CSVData({
    text: `date,score\n${day(0)},1\n${day(1)},2\n`,
    close: -1,
    name: 'signals',
  });
  const feeds = [daily([100, 100]), signals];
  expect(run(feeds, { 1: (s) => s.rebalance({ data0: 1, signals: 0 }) }).broker.getvalue()).toBe(10_000);
  for (const call of [
    (s) => s.buy({ data: signals }),
    (s) => s.order_target_percent({ data: signals, target: 1 }),
    (s) => s.rebalance({ signals: 1 }),
  ])
    expect(() => run(feeds, { 1: call })).toThrow(/"signals" has no prices/);
});
