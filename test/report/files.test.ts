import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { parse } from 'csv-parse/sync';
import { writeOutFolder } from '../../src/report/files/out-folder.js';
import { userFolder } from '../cli/bt.js';
import { AAPL, daily, day, play, timed } from '../support.js';
import { FORMULA, MARKUP, pageIn } from './pages.js';

const user = userFolder();
const text = (name: string) => readFileSync(join(user.folder(), name), 'utf8');
const rows = (name: string): unknown[][] => parse(text(name), { cast: true });

test('the tables of a small run', () => {
  const strategy = play(
    daily([10, 11, 8, 9, 12], { name: 'abc' }),
    {
      1: (s) => [s.buy({ size: 100 }), s.buy({ exectype: 'Limit', price: 5, valid: day(2) })],
      3: (s) => s.sell({ size: 110 }),
    },
    ({ broker }) => broker.setcommission({ commission: 0.01, commtype: 'COMM_FIXED' }),
  );
  writeOutFolder(user.folder(), strategy);
  expect(text('trades.csv').split('\n')).toEqual([
    'ref,status,feed,side,size,entry_time,entry_price,exit_time,exit_price,pnl,commission,pnlcomm,dividends,return,bars,mfe,mae',
    `1,closed,abc,long,100,${day(1)},11,${day(3)},9,-200,2,-202,0,${-202 / 1100},2,0,-300`,
    `2,open,abc,short,10,${day(3)},9,${day(4)},12,-30,0.1,-30.1,0,${-30.1 / 90},1,0,-30`,
    '',
  ]);
  expect(text('orders.csv').split('\n')).toEqual([
    'ref,feed,side,exectype,status,created_time,size,price,plimit,trailamount,trailpercent,valid,parent,tradeid,executed_time,executed_size,executed_price,commission,pnl,reason',
    `1,abc,buy,Market,Completed,${day(0)},100,,,,,,,0,${day(1)},100,11,1,0,`,
    `2,abc,buy,Limit,Expired,${day(0)},1,5,,,,${day(2)},,0,,0,,0,0,Its time ran out`,
    `3,abc,sell,Market,Completed,${day(2)},-110,,,,,,,0,${day(3)},-110,9,1.1,-200,`,
    '',
  ]);
  const equity = rows('equity.csv');
  expect(equity[0]).toEqual(['datetime', 'value', 'cash', 'equity', 'drawdown', 'benchmark']);
  expect(equity[3]).toEqual([day(2), 9699, 8899, 9699, expect.closeTo(0.0301, 12), 8000]);
});

test("the PyFolio tables equal the analyzer's, through a split, a short, a future and a late feed", () => {
  const feeds = [
    daily([40, 41, 10, 11, 12, 13], { name: 'stock', splits: [{ date: day(2), ratio: 4 }] }),
    daily([100, 101, 99, 104, 103, 102], { name: 'future' }),
    timed({ [day(2)]: 5, [day(3)]: 6, [day(5)]: 7 }, { name: 'late', timeframe: 'Days' }),
  ];
  const strategy = play(
    feeds,
    {
      1: (s) => [s.buy({ size: 0.1 }), s.buy({ size: 0.2 }), s.sell({ data: 'future', size: 2 })],
      3: (s) => s.sell({ data: 'late', size: 7 }),
      4: (s) => s.close(),
    },
    (cerebro) => {
      cerebro.broker.setcommission({ name: 'future', margin: 500, mult: 10, commission: 1 });
      cerebro.addanalyzer(bt.analyzers.PyFolio);
    },
  );
  writeOutFolder(user.folder(), strategy);
  const tables = (strategy.analyzers.pyfolio as unknown as bt.analyzers.PyFolio).get_pf_items();
  expect(['returns', 'positions', 'transactions', 'gross_lev'].map((name) => rows(`${name}.csv`))).toEqual(
    tables.map(({ columns, rows }) => [columns, ...rows]),
  );
  expect(rows('positions.csv')[5].slice(0, 4)).toEqual([day(4), 0, -2 * 103 * 10, -42]);
});

test('a short future is short in the pyfolio tables, and its round trip gives its profit', () => {
  const script = { 1: (s: bt.Strategy) => s.sell({ size: 2 }), 3: (s: bt.Strategy) => s.close() };
  const strategy = play(daily([100, 100, 95, 90], { name: 'es' }), script, ({ broker }) =>
    broker.setcommission({ margin: 500, mult: 10 }),
  );
  writeOutFolder(user.folder(), strategy);
  expect(rows('transactions.csv').slice(1)).toEqual([
    [day(1), -2, 1000, 0, 'es', 2000],
    [day(3), 2, 900, 0, 'es', -1800],
  ]);
  expect(rows('positions.csv').slice(3)).toEqual([
    [day(2), -1900, 12_000],
    [day(3), 0, 10_200],
  ]);
  expect(rows('gross_lev.csv')[3]).toEqual([day(2), 1900 / 10_100]);
});

test.each([
  [{ type: 'linear', contract: 50 }, 2 * 50 * 25, 2 * 50 * 110],
  [{ type: 'inverse', contract: 1000 }, 2 * 1000 * (1 / 100 - 1 / 125), (2 * 1000) / 110],
  [{ contract: 10, fx: daily([0.5, 0.5, 0.5, 0.5]) }, 2 * 10 * 25 * 0.5, 2 * 10 * 110 * 0.5],
] as const)('the pyfolio tables add up for instrument %#', (instrument, profit, held) => {
  const script = { 1: (s: bt.Strategy) => s.buy({ size: 2 }), 3: (s: bt.Strategy) => s.close() };
  const strategy = play(daily([100, 100, 110, 125]), script, (cerebro) =>
    cerebro.addanalyzer(bt.analyzers.PyFolio).broker.setinstrument(instrument),
  );
  writeOutFolder(user.folder(), strategy);
  const [entry, exit] = rows('transactions.csv').slice(1) as number[][];
  expect(entry[1] * (exit[2] - entry[2])).toBeCloseTo(profit, 8);
  expect(strategy.analyzers.getbyclass(bt.analyzers.PyFolio).get_pf_items()[2].rows).toEqual([entry, exit]);
  expect(strategy.journal.value[3]).toBeCloseTo(10_000 + profit, 8);
  const [, worth, cash] = rows('positions.csv')[3] as number[];
  expect([worth, worth + cash]).toEqual([
    expect.closeTo(held, 8),
    expect.closeTo(strategy.journal.value[2], 8),
  ]);
});

test('orders.csv says why an order was refused', () => {
  const strategy = play(daily([10, 10]), { 1: (s) => s.buy({ size: 5000 }) });
  writeOutFolder(user.folder(), strategy);
  expect(rows('orders.csv')[1].at(-1)).toMatch(/cash/);
});

test('the files take work in proportion to the feeds', () => {
  const readsWith = (count: number) => {
    const feeds = Array.from({ length: count }, (_, i) => daily([1, 1, 1], { name: `f${i}` }));
    const strategy = play(feeds, { 1: (s) => s.datas.map((data) => s.buy({ data })) });
    let reads = 0;
    const fills = strategy.journal.fills.map(
      (fill) => new Proxy(fill, { get: (target, key) => (reads++, Reflect.get(target, key)) }),
    );
    Object.defineProperty(strategy.journal, 'fills', { value: fills });
    writeOutFolder(user.folder(), strategy);
    return reads;
  };
  expect(readsWith(80)).toBeLessThanOrEqual(4.1 * readsWith(20));
});

test('pyfolio gets a row a day from intraday bars, and a deposit is no return', () => {
  const bars = {
    '2024-01-01T10:00': 10,
    '2024-01-01T11:00': 10,
    '2024-01-02T10:00': 11,
    '2024-01-02T11:00': 12,
  };
  const script = {
    1: (s: bt.Strategy) => s.buy({ size: 100 }),
    3: (s: bt.Strategy) => s.broker.add_cash(5000),
  };
  writeOutFolder(user.folder(), play(timed(bars, { name: 'cash' }), script));
  expect(rows('returns.csv').slice(1)).toEqual([
    [day(0), 0],
    [day(1), expect.closeTo(0.02, 12)],
  ]);
  expect(rows('positions.csv')).toEqual([
    ['date', 'cash (feed)', 'cash'],
    [day(0), 1000, 9000],
    [day(1), 1200, 14_000],
  ]);
  expect(rows('transactions.csv')[1]).toEqual(['2024-01-01T11:00:00', 100, 10, 0, 'cash', -1000]);
});

test("pyfolio's days are the trading days of an overnight session", () => {
  const bars = {
    '2024-01-01T19:00': 10,
    '2024-01-01T20:00': 10,
    '2024-01-02T17:00': 11,
    '2024-01-02T19:00': 15,
    '2024-01-03T17:00': 12,
  };
  const feed = timed(bars, { name: 'es', sessionstart: '18:00', sessionend: '17:00' });
  const strategy = play(feed, { 1: (s) => s.buy({ size: 100 }) }, (cerebro) =>
    cerebro.addanalyzer(bt.analyzers.PyFolio),
  );
  writeOutFolder(user.folder(), strategy);
  expect(rows('positions.csv').slice(1)).toEqual([
    [day(1), 1100, 9000],
    [day(2), 1200, 9000],
  ]);
  expect(rows('gross_lev.csv').map(([date]) => date)).toEqual(['date', day(1), day(2)]);
  const [returns] = strategy.analyzers.getbyclass(bt.analyzers.PyFolio).get_pf_items();
  expect(rows('returns.csv')).toEqual([returns.columns, ...returns.rows]);
});

test('names stay text', () => {
  const names = [FORMULA, MARKUP, 'a,"b"\nc'];
  const feeds = names.map((name) => daily([1, 2], { name }));
  writeOutFolder(user.folder(), play(feeds, { 1: (s) => s.datas.map((data) => s.buy({ data })) }));
  const written = [`'${FORMULA}`, ...names.slice(1)];
  for (const [file, column] of Object.entries({ trades: 2, orders: 1, transactions: 4 }))
    expect(
      rows(`${file}.csv`)
        .slice(1)
        .map((row) => row[column]),
    ).toEqual(written);
  expect(rows('positions.csv')[0]).toEqual(['date', ...written, 'cash']);
});

test("a failure leaves the earlier run's files as they were", () => {
  writeOutFolder(user.folder(), play(daily([1, 2])));
  const snapshot = () => readdirSync(user.folder()).map((name) => [name, text(name)]);
  const before = snapshot();
  const broken = play(daily([3, 4, 5]), { 1: (s) => s.buy() });
  Object.defineProperty(broken.journal, 'orders', { value: [null] });
  expect(() => writeOutFolder(user.folder(), broken)).toThrow(TypeError);
  expect(snapshot()).toEqual(before);
});

describe('bt run', () => {
  test('--out and --report hold what --json prints', () => {
    user.write('index.csv', readFileSync(AAPL, 'utf8'));
    const flags = ['--benchmark', 'index.csv', '--analyzer', 'PyFolio', '--analyzer', 'TradeList'];
    const printed = user.json(
      'run',
      'SmaCross',
      '--data',
      AAPL,
      ...flags,
      '--out',
      'a/b',
      '--report',
      'r.html',
    );
    const result = JSON.parse(text('a/b/result.json'));
    expect(result).toEqual(printed);
    expect(result).toMatchObject({
      format_version: 1,
      generator: expect.stringMatching(/^cerebro-ts \d/),
      performance: { end_value: printed.end_value },
    });
    expect(text('a/b/result.json')).toBe(`${JSON.stringify(result, null, 2)}\n`);
    expect(readdirSync(join(user.folder(), 'a/b'))).toHaveLength(8);
    const page = pageIn(join(user.folder(), 'r.html'));
    expect([page.headline[0].value, page.account.benchmarkLabel]).toEqual([
      printed.performance.net_profit,
      'Holding index',
    ]);
  });

  test.each([
    ['--report equity.csv', 'the run reads that file'],
    ['--report soft.html', 'the run reads that file'],
    ['--report hard.html', 'the run reads that file'],
    ['--report mine.ts', 'the run reads that file'],
    ['--report lib/part.ts', 'the run reads that file'],
    ['--benchmark index.csv --report index.csv', 'the run reads that file'],
    ['--out .', 'the run reads that file'],
    ['--report lib', 'it names a folder'],
    ['--out mine.ts', 'is a file, not a folder'],
    ['--out new --report new/trades.csv', 'two outputs have that name'],
  ])('%s is refused before the run', (flags, reason) => {
    for (const name of ['equity.csv', 'index.csv']) user.write(name, readFileSync(AAPL, 'utf8'));
    user.write('lib/part.ts', 'export const word = "started";');
    user.write(
      'mine.ts',
      `import { Strategy } from 'cerebro-ts'; import { word } from './lib/part';
       export default class extends Strategy { start() { console.log(word); } }`,
    );
    symlinkSync('equity.csv', join(user.folder(), 'soft.html'));
    linkSync(join(user.folder(), 'equity.csv'), join(user.folder(), 'hard.html'));
    const before = readdirSync(user.folder());
    const { status, stdout, stderr } = user.bt([
      'run',
      'mine.ts',
      '--data',
      'equity.csv',
      ...flags.split(' '),
    ]);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(reason)]);
    expect(readdirSync(user.folder())).toEqual(before);
  });
});
