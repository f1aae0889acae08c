import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import * as bt from 'cerebro-ts';
import { AAPL, daily, day, play, timed } from '../support.js';
import { userFolder } from './bt.js';

const user = userFolder();
const holding = { 1: (s: bt.Strategy) => s.buy({ size: 100 }) };

test('a program gets what the command prints', () => {
  const cerebro = new bt.Cerebro()
    .adddata(new bt.feeds.CSVData({ dataname: AAPL }))
    .addstrategy(bt.strategies.SmaCross);
  const [strategy] = cerebro.run();
  expect(`${bt.run_summary(strategy)}\n`).toBe(user.bt(['run', 'SmaCross', '--data', AAPL]).stdout);
  expect(user.json('run', 'SmaCross', '--data', AAPL)).toMatchObject(bt.run_result(strategy));
  expect(bt.run_report(strategy)).toBe(
    readFileSync(cerebro.plot({ file: join(user.folder(), 'r.html') }), 'utf8'),
  );
});

test('the functions say what they take', () => {
  const strategy = play(daily([1, 2], { name: 'abc' }));
  expect(() => bt.run_summary([strategy] as never)).toThrow('const [strategy] = cerebro.run()');
  expect(() => bt.run_result(strategy, { benchmark: 'abd' })).toThrow('"abc"');
  expect(() => bt.run_report(strategy, { file: 'x' } as never)).toThrow('Unknown option of run_report()');
});

test('several feeds are compared with holding them equally, at a stated rate', () => {
  const summary = bt.run_summary(
    play([daily([10, 10, 12], { name: 'a' }), daily([10, 9, 9], { name: 'b' })], holding),
  );
  expect(summary).toMatch(/Holding all 2 equally\nTotal return +2.00 % +5.00 %\n/);
  expect(summary).toMatch(/\nRisk-free rate +1.00 % a year/);
});

test('the page compares with the same holding as the summary', () => {
  const strategy = play([daily([10, 10, 12]), daily([10, 9, 9])], holding);
  for (const page of [
    bt.run_report(strategy),
    readFileSync(strategy.cerebro.plot({ file: join(user.folder(), 'r.html') }), 'utf8'),
  ])
    expect(page).toContain('"benchmarkLabel":"Holding all 2 equally"');
});

test('beside a shorter benchmark stand the figures of its dates', () => {
  const benchmark = timed({ [day(2)]: 50, [day(3)]: 55, [day(4)]: 60 }, { name: 'late', timeframe: 'Days' });
  const summary = bt.run_summary(play(daily([10, 10, 35, 40, 60]), holding), { benchmark });
  expect(summary).toMatch(
    /From 2024-01-03 to 2024-01-05, when both have prices:\n.*\nTotal return +20.00 % +20.00 %/,
  );
  expect(summary).toMatch(/\nWhole run +return 50.00 %/);
});

test('the orders for the next bar end the summary', () => {
  const strategy = play(daily([10, 10], { name: 'abc' }), {
    2: (s) => [s.buy({ size: 7, exectype: 'Limit', price: 9.5 }), s.sell({ size: 2 })],
  });
  expect(bt.run_summary(strategy)).toMatch(
    /\n\nFor the next bar {3}buy 7 abc, Limit at 9.5\n {19}sell 2 abc, Market$/,
  );
  expect(bt.run_result(strategy).pending[0]).toEqual({
    feed: 'abc',
    side: 'buy',
    size: 7,
    exectype: 'Limit',
    price: 9.5,
  });
});

test('other costs stand beside the fees, and the rules are recorded', () => {
  const setUp = ({ broker }: bt.Cerebro) => broker.setinstrument({ spread: 0.2, taker: 0.01 });
  const strategy = play(daily([10, 10, 10]), holding, setUp);
  expect(bt.run_summary(strategy)).toMatch(/\nFees +10.10\nSpread +10.00\nIn the market/);
  expect(bt.run_result(strategy).costs).toEqual({
    fees: 10.1,
    spread: expect.closeTo(10, 10),
    slippage: 0,
    funding: 0,
    interest: 0,
  });
  const cerebro = new bt.Cerebro().adddata(daily([1, 2]));
  expect(bt.run_result(cerebro.run({ rules: 'backtrader' })[0]).rules).toBe('backtrader');
});

test('an account of a coin or two keeps its digits', () => {
  const setUp = ({ broker }: bt.Cerebro) => [broker.setcash(1), broker.setinstrument({ taker: 0.001 })];
  const strategy = play(daily([0.5, 0.5, 0.5]), { 1: (s) => s.buy() }, setUp);
  expect(bt.run_summary(strategy)).toMatch(/\nValue +1.000000 to 0.999500\n.*\nFees +0.000500\n/s);
});

test('ruin leads the summary', () => {
  const strategy = play(daily([10, 10, 500, 10]), { 1: (s) => s.sell({ size: 100 }) });
  const { message } = strategy.notices.find(({ code }) => code === 'ruin')!;
  expect(bt.run_summary(strategy).split('\n')[0]).toBe(`Warning: ${message}`);
});

test('filtered and resampled prices are still said to be adjusted', () => {
  const flags = ['--adjust', '--filter', 'HeikinAshi', '--resample', 'Weeks', '--with-source'];
  expect(user.json('run', 'BuyAndHold', '--data', AAPL, ...flags).feeds).toMatchObject([
    { adjusted: true },
    { adjusted: true },
  ]);
});

test('--log prints each order, fill and ending, and changes nothing', () => {
  user.write('p.csv', 'Date,Close\n2024-01-01,10\n2024-01-02,11\n2024-01-03,12\n2024-01-04,13\n');
  user.write(
    'mine.ts',
    `import { Strategy } from 'cerebro-ts';
     export default class Mine extends Strategy {
       static params = { size: 2 };
       notify_order(order) { if (order.status === 'Completed') console.log('own'); }
       next() {
         if (this.data.length === 1) { this.buy({ size: this.p.size }); this.low = this.buy({ exectype: 'Limit', price: 5 }); }
         if (this.data.length === 2) this.cancel(this.low);
       }
     }`,
  );
  const args = ['run', 'mine.ts', '--data', 'p.csv', '--commission', '0.01', '--json'];
  const logged = user.bt([...args, '--log']);
  expect(logged.stderr.split('\n').slice(0, 5)).toEqual([
    '2024-01-01  Order 1  placed: buy 2 p, Market',
    '2024-01-01  Order 2  placed: buy 1 p, Limit at 5',
    '2024-01-02  Order 1  filled: buy 2 p at 11, fee 0.22',
    'own',
    '2024-01-03  Order 2  ended: Canceled',
  ]);
  expect(logged.stdout).toBe(user.bt(args).stdout);
});

test('a slip in the source is in every output, and is printed when the run fails', () => {
  const mine = (hook: string) =>
    user.write(
      'mine.ts',
      `import { Strategy } from 'cerebro-ts';
      export default class extends Strategy { next() { if (!this.position) this.buy(); } ${hook} }`,
    );
  mine('');
  const [slip] = user.json('run', 'mine.ts', '--data', AAPL, '--report', 'r.html').notices;
  expect(slip).toMatchObject({ code: 'always-true', level: 'warning' });
  expect(readFileSync(join(user.folder(), 'r.html'), 'utf8')).toContain('mine.ts:2');
  mine('stop() { throw new Error("no"); }');
  expect(user.bt(['run', 'mine.ts', '--data', AAPL]).stderr).toMatch(/^Warning: .*mine.ts:2.*\nError: /);
});

test('params and output paths are checked before the prices are read', () => {
  user.write('bad.csv', 'no prices');
  const stderr = (...flags: string[]) =>
    user.bt(['run', 'SmaCross', '--data', 'bad.csv', '--all-symbols', ...flags]).stderr;
  expect(stderr('--param', 'fsat=1')).toMatch(/Did you mean "fast"/);
  expect(stderr('--report', '.')).toMatch(/it names a folder/);
});
