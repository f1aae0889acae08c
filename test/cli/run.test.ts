import { join } from 'node:path';
import { AAPL, ROOT } from '../support.js';
import { userFolder } from './bt.js';

const { bt, json, write } = userFolder();
const TEN_SHARES = join(ROOT, 'bench/strategies/sma-cross.ts');
const MINUTES = join(ROOT, 'test/fixtures/conformance/prices/delta-1min.csv');
const strategy = (body: string, imports = '') =>
  `import * as bt from 'cerebro-ts';${imports}\nexport default class Mine extends bt.Strategy {\n${body}\n}\n`;

test("SMA 10/30 on data/aapl.csv gives backtrader's result", () => {
  const result = json('run', TEN_SHARES, '--data', AAPL, '--cash', '10000', '--commission', '0.001');
  expect(result).toMatchObject({ params: { fast: 10, slow: 30 }, bars: 1260, start_value: 10_000 });
  expect(Object.keys(result.analyzers)).toEqual(['sharpe', 'drawdown', 'returns', 'trades', 'sqn']);
  expect(result.analyzers.trades.total.closed).toBe(26);
  expect(result.end_value).toBeCloseTo(10_341.77814423, 8);
  expect(result.analyzers.sharpe.sharperatio).toBeCloseTo(-0.16671374, 8);
  expect(result.analyzers.drawdown.max.drawdown).toBeCloseTo(3.53030137, 8);
});

test('the same bytes in any zone and locale', () => {
  const args = ['run', 'SmaCross', '--data', MINUTES, '--analyzer', 'Transactions'];
  const [here, there] = [{ TZ: 'UTC' }, { TZ: 'Pacific/Auckland', LC_ALL: 'de_DE.UTF-8' }].map(
    (env) => bt(args, env).stdout,
  );
  expect(here).toMatch(/2021-03-04T\d\d:\d\d:00: /);
  expect(there).toBe(here);
});

describe('loading', () => {
  test('imports, Luxon, decimal.js, top-level await and import.meta.url work with nothing installed', () => {
    write('lib/size.txt', '3');
    write(
      'lib/size.ts',
      `import { readFile } from 'node:fs/promises';
       export const size: number = Number(await readFile(new URL('size.txt', import.meta.url), 'utf8'));`,
    );
    const imports = `import { DateTime } from 'luxon'; import Decimal from 'decimal.js'; import { size } from './lib/size.js';`;
    const body = `static params = { size: new Decimal(size).times(2).toNumber(), same: false };
      nextstart() { Object.assign(this.p, { same: this.data.datetime.datetime() instanceof DateTime }); }`;
    write('mine.ts', strategy(body, imports));
    expect(json('run', 'mine.ts', '--data', AAPL).params).toEqual({ size: 6, same: true });
  });

  test('a .js file with one named export', () => {
    write('mine.js', strategy('').replace('export default', 'export'));
    expect(json('run', 'mine.js', '--data', AAPL).strategy).toBe('Mine');
  });

  test("a user's analyzer and sizer, with params", () => {
    write(
      'plug-ins.ts',
      `import * as bt from 'cerebro-ts';
       export class Sizes extends bt.Analyzer {
         static params = { label: '' };
         notify_trade(trade) { this.rets = new Map([[this.p.label, trade.size]]); }
       }
       export class Seven extends bt.Sizer { _getsizing() { return 7; } }`,
    );
    write('mine.ts', strategy('nextstart() { this.buy(); }'));
    const flags = ['--analyzer', './plug-ins.ts:_name=mine,label=a,b', '--sizer', 'plug-ins.ts'];
    expect(json('run', 'mine.ts', '--data', AAPL, ...flags).analyzers).toEqual({ mine: { 'a,b': 7 } });
  });

  test('params are read as the kind of their default', () => {
    write(
      'mine.ts',
      strategy(`static params = { n: 1, on: false, code: 'x', any: null, list: [1], movav: bt.ind.SMA };`),
    );
    const params = ['n=1e3', 'on=true', 'code=007', 'any=2.5', 'list=3,4', 'movav=ema'].flatMap((each) => [
      '--param',
      each,
    ]);
    expect(json('run', 'mine.ts', '--data', AAPL, ...params).params).toEqual({
      n: 1000,
      on: true,
      code: '007',
      any: 2.5,
      list: [3, 4],
      movav: 'ExponentialMovingAverage',
    });
  });
});

describe('flags', () => {
  test('several feeds, a sizer, futures and slippage', () => {
    write('a.csv', 'Date,Open,High,Low,Close\n2024-01-02,100,100,100,100\n2024-01-03,100,105,99,104\n');
    write('mine.ts', strategy(`nextstart() { this.buy({ data: 'gold' }); }`));
    const costs = ['--margin', '500', '--mult', '10', '--commission', '2', '--slip-fixed', '1'];
    const result = json(
      'run',
      'mine.ts',
      '--data',
      'a.csv',
      '--data',
      'gold=a.csv',
      '--sizer',
      'FixedSize:stake=3',
      ...costs,
    );
    expect(result.end_value).toBe(10_000 + 3 * (104 - 101) * 10 - 3 * 2);
  });

  test.each([
    [['--resample', 'Days'], 3, ['delta-1min:3']],
    [['--replay', '1h'], 1137, ['delta-1min:21']],
    [['--resample', 'Minutes:60', '--with-source'], 1137, ['delta-1min:1137', 'delta-1min_minutes:21']],
    [['--from', '2021-03-05', '--to', '2021-03-05'], 373, ['delta-1min:373']],
  ])('%j', (flags, bars, lengths) => {
    write(
      'mine.ts',
      strategy(
        'static params = { seen: [] }; stop() { for (const d of this.datas) this.p.seen.push(d.name + ":" + d.length); }',
      ),
    );
    expect(json('run', 'mine.ts', '--data', MINUTES, ...flags)).toMatchObject({
      bars,
      params: { seen: lengths },
    });
  });

  test('--tz', () => {
    expect(json('run', 'BuyAndHold', '--data', MINUTES, '--tz', 'Asia/Tokyo', '--tzinput', 'UTC').from).toBe(
      '2021-03-04T18:31:00',
    );
  });

  test('--benchmark takes a file that is not traded', () => {
    write('index.csv', 'Date,Close\n2013-05-13,100\n2013-05-14,110\n2013-05-15,125\n2013-05-20,1\n');
    const result = json(
      'run',
      'BuyAndHold',
      '--data',
      AAPL,
      '--to',
      '2013-05-15',
      '--benchmark',
      'index.csv',
    );
    expect(result).toMatchObject({ bars: 3, benchmark: { feed: 'index', benchmark_return: 0.25 } });
  });
});

describe('output', () => {
  test("with --json, the strategy's prints and the warnings go to standard error", () => {
    write('mine.ts', strategy(`start() { console.log('hello'); process.stdout.write('there'); }`));
    const { stdout, stderr } = bt(['run', 'mine.ts', '--data', AAPL, '--json']);
    expect(JSON.parse(stdout).warnings[0]).toMatch(/made no trades/);
    expect(stderr).toMatch(/hello\nthereWarning: Mine made no trades/);
  });

  test('the summary says which prices were used, and shows the analyzers asked for', () => {
    const { stdout } = bt([
      'run',
      'sma-cross',
      '--data',
      AAPL,
      '--adjust',
      '--analyzer',
      'SQN',
      '--analyzer',
      'TotalValue',
    ]);
    expect(stdout).toMatch(/prices scaled by the adjusted close/);
    expect(stdout).toMatch(/\nsqn:\n {2}sqn: [\d.]+\n {2}trades: \d+\n/);
    expect(stdout).toMatch(/\n {2}2013-06-13: [\d.]+\n {2}… and more, which --json prints/);
  });

  test("users' text cannot drive the terminal", () => {
    const { stdout, stderr } = bt(['run', 'BuyAndHold', '--data', `\u001b[2J=${AAPL}`]);
    expect(stdout + stderr).toContain('\\u001b[2J');
    expect(stdout + stderr).not.toContain('\u001b');
  });
});

describe('failures', () => {
  test('a failing strategy shows its own file and line', () => {
    write(
      'deep/mine.ts',
      strategy(`  next(): void {\n    const n: number = 1;\n    this.buy({ size: n / 0 });\n  }`),
    );
    const { status, stderr, stdout } = bt(['run', 'deep/mine.ts', '--data', AAPL, '--json']);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toBe(
      "Error: The strategy Mine failed in next() on bar 1 (2013-05-13): The order's size must be a finite number, but it is Infinity.\n" +
        '  in deep/mine.ts:5:10\n    this.buy({ size: n / 0 });\n',
    );
  });

  test.each([
    ['class {', /mine.ts:1:7 does not compile/],
    ['\nthrow new Error("early");', /early\n {2}in mine.ts:2/],
    ['export const x = 1;', /mine.ts exports no strategy. Write: export default/],
    ['import x from "nowhere"; x();', /Could not resolve "nowhere".*install/],
    [
      'import { Strateggy } from "cerebro-ts"; Strateggy();',
      /^Error: cerebro-ts has no export named "Strateggy". Did you mean "Strategy"/,
    ],
  ])('the file %j', (text, message) => {
    write('mine.ts', text);
    const { status, stderr } = bt(['run', 'mine.ts', '--data', AAPL]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a file named without its ending', () => {
    write('mine.ts', '');
    expect(bt(['run', 'mine', '--data', AAPL]).stderr).toContain('whole name, mine.ts');
  });

  test.each([
    [['missing.ts', '--data', AAPL], 1, /no file missing.ts/],
    [['SmaCros', '--data', AAPL], 1, /Did you mean "SmaCross"/],
    [['SmaCross', '--data', 'missing.csv'], 1, /missing.csv/],
    [['SmaCross', '--data', AAPL, '--param', 'fsat=5'], 1, /Did you mean "fast"/],
    [['SmaCross', '--data', AAPL, '--param', 'fast=five'], 1, /fast of SmaCross must be a number/],
    [['SmaCross', '--data', AAPL, '--analyzer', 'Sharp'], 1, /Did you mean "SharpeRatio"/],
    [['SmaCross', '--data', AAPL, '--commission', '-1'], 1, /commission must be/],
    [['SmaCross', '--data', AAPL, '--benchmark', 'spy'], 1, /Unknown benchmark/],
    [['SmaCross', '--data', AAPL, '--param', 'fast=5,slow=20'], 1, /its own --param/],
    [['SmaCross', '--data', AAPL, '--param', 'fast=5..10'], 1, /Only "bt optimize"/],
    [['mine.py', '--data', AAPL], 1, /mine.py is Python/],
    [[AAPL, '--data', 'mine.ts'], 1, /mine.ts looks like code/],
    [['SmaCross'], 2, /--data/],
    [['SmaCross', '--data', AAPL, '--param', 'fast'], 2, /name=value/],
    [['SmaCross', '--data', AAPL, '--commission', '0.1%'], 2, /as a fraction/],
    [['SmaCross', '--data', AAPL, '--resample', '1M'], 2, /1mo/],
    [['SmaCross', '--data', AAPL, '--csah', '1'], 2, /--cash/],
  ])('%j', (args, code, message) => {
    const { status, stderr } = bt(['run', ...args]);
    expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
