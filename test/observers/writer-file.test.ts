import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { parse } from 'csv-parse/sync';
import { outputFor } from '../../src/report/writer-output.browser.js';
import { daily, play, scratchFolder, timed } from '../support.js';

class Buyer extends bt.Strategy<typeof Buyer> {
  static params = { period: 2, note: 'plain' };
  feed = this.data;
  sma = new bt.ind.SMA({ period: this.p.period });
  bands = [new bt.ind.BollingerBands({ period: 2 })];

  nextstart() {
    this.buy();
  }
}

function written(
  params = {},
  setUp: (cerebro: bt.Cerebro) => unknown = () => 0,
  name = 'a',
  note = 'plain',
): string {
  let text = '';
  const cerebro = new bt.Cerebro().adddata(daily([10, 12, 13], { name })).addstrategy(Buyer, { note });
  setUp(cerebro as any);
  cerebro.addwriter(bt.WriterFile, { out: { write: (more: string) => (text += more) }, ...params }).run();
  return text;
}

const folder = scratchFolder();

test('with csv it writes feeds, indicators and observers per bar, then params and results', () => {
  const text = written({ csv: true }, (cerebro) =>
    cerebro
      .addobserver(bt.observers.Broker)
      .addanalyzer(bt.analyzers.SQN)
      .addanalyzer(bt.analyzers.Transactions),
  );
  expect(text.split('\n')).toEqual([
    'id,datetime,a.datetime,a.open,a.high,a.low,a.close,a.volume,a.openinterest,sma,bands.0.mid,bands.0.top,bands.0.bot,broker.cash,broker.value',
    '1,2024-01-01,2024-01-01,10,10,10,10,1000,0,,,,,10000,10000',
    '2,2024-01-02,2024-01-02,12,12,12,12,1000,0,11,11,13,9,10000,10000',
    '3,2024-01-03,2024-01-03,13,13,13,13,1000,0,12.5,12.5,13.5,11.5,9987,10000',
    '',
    'strategy,section,key,value',
    'Buyer,params,period,2',
    'Buyer,params,note,plain',
    'Buyer,sqn,sqn,0',
    'Buyer,sqn,trades,0',
    'Buyer,transactions,2024-01-03.0,1,13,0,a,-13',
    '',
  ]);
});

test('without csv it writes an outline, by default to standard output', () => {
  const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  written({ out: null }, (cerebro) => cerebro.addanalyzer(bt.analyzers.SQN), 'a', '\x1b[2J');
  const text = write.mock.calls.join('');
  write.mockRestore();
  expect(text).toBe(
    'Buyer:\n  params:\n    period: 2\n    note: \\u001b[2J\n  analyzers:\n    sqn:\n      sqn: 0\n      trades: 0\n',
  );
});

test('analyzers and observers whose csv is false are left out', () => {
  class Quiet extends bt.analyzers.SQN {
    csv = false;
  }
  class Hidden extends bt.observers.Cash {
    csv = false;
  }
  for (const csv of [true, false]) {
    expect(written({ csv }, (cerebro) => cerebro.addanalyzer(Quiet).addobserver(Hidden))).toBe(
      written({ csv }),
    );
  }
});

test('no cell can run as a formula, and negative numbers stay numbers', () => {
  class Odd extends bt.Analyzer {
    rets = { '@key': ['+1', 'a,=2'], nested: new Map([['-x', '\n=3']]), loss: -1.5 };
  }
  const text = written(
    { csv: true },
    (cerebro) => cerebro.addanalyzer(Odd, { _name: '=odd' }),
    '=1+1',
    '-2+3',
  );
  const cells: string[] = parse(text, { relax_column_count: true }).flat();
  expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual(['-1.5']);
  expect(cells).toEqual(expect.arrayContaining(["'=1+1.close", "'-2+3", "'=odd", "'@key", 'a,=2']));
});

test('csvsep, csv_counter and rounding shape the rows', () => {
  expect(written({ csv: true, csvsep: ';', csv_counter: false, rounding: 0 }).split('\n')[3]).toBe(
    '2024-01-03;2024-01-03;13;13;13;13;1000;0;13;13;14;12',
  );
});

test('a feed that has not started has empty cells, and twin strategies get their positions', () => {
  const feeds = (cerebro) =>
    cerebro
      .adddata(timed({ '2024-01-02T10:00': 5, '2024-01-02T10:01': 6 }, { name: 'b' }))
      .addstrategy(Buyer);
  const rows: Record<string, string>[] = parse(written({ csv: true }, feeds).split('\n\n')[0], {
    columns: true,
  });
  expect(rows[0]).toMatchObject({ 'b.datetime': '', 'b.close': '', 'Buyer0.sma': '', 'Buyer1.sma': '' });
  expect(rows[1]).toMatchObject({
    'a.datetime': '2024-01-01',
    'b.datetime': '2024-01-02T10:00:00',
    'b.close': '5',
  });
});

test('a file is written whole, and a failed run leaves the old one', () => {
  const out = join(folder(), 'run.csv');
  writeFileSync(out, 'old');
  const failing = { 2: () => JSON.parse('{') };
  expect(() =>
    play(daily([1, 2]), failing, (cerebro) => cerebro.addwriter(bt.WriterFile, { csv: true, out })),
  ).toThrow('JSON');
  expect([readdirSync(folder()), readFileSync(out, 'utf8')]).toEqual([['run.csv'], 'old']);
  written({ csv: true, out });
  expect(readFileSync(out, 'utf8')).toBe(written({ csv: true }));
});

test("it never writes over the run's prices, or over another writer's file", () => {
  const [prices, link, log] = ['prices.csv', 'link.csv', 'log.csv'].map((name) => join(folder(), name));
  const content = 'Date,Close\n2024-01-01,1\n2024-01-02,2\n';
  writeFileSync(prices, content);
  symlinkSync(prices, link);
  const writeTo = (...paths: string[]) =>
    play(new bt.feeds.CSVData({ dataname: prices }), {}, (cerebro) =>
      paths.map((out) => cerebro.addwriter(bt.WriterFile, { out })),
    );
  for (const out of [prices, link]) expect(() => writeTo(out)).toThrow('the run reads that file');
  expect(() => writeTo(log, log)).toThrow('two outputs have that name');
  expect([readdirSync(folder()), readFileSync(prices, 'utf8')]).toEqual([
    ['link.csv', 'prices.csv'],
    content,
  ]);
});

test('in a browser it takes only an object to write to', () => {
  expect(outputFor({ write() {} })).toBeUndefined();
  for (const out of [null, 'log.csv']) expect(() => outputFor(out)).toThrow('an out with a write() method');
});

test('a stream is ended only with close_out', () => {
  const out = { write: jest.fn(), end: jest.fn() };
  written({ out });
  expect(out.end).not.toHaveBeenCalled();
  written({ out, close_out: true });
  expect(out.end).toHaveBeenCalledTimes(1);
});

test.each([{ out: 5 }, { out: '' }, { csvsep: '.' }, { csvsep: ',,' }, { rounding: -1 }, { csv: 1 }])(
  'refuses %j',
  (params) => {
    expect(() => written(params)).toThrow(`The param ${Object.keys(params)[0]} of WriterFile must be`);
  },
);

test('under optstrategy each combination gets a file of its own', () => {
  new bt.Cerebro()
    .adddata(daily([10, 12, 13]))
    .optstrategy(Buyer, { period: [2, 3] })
    .addwriter(bt.WriterFile, { out: join(folder(), 'log.txt') })
    .run();
  expect(readdirSync(folder())).toEqual(['log.1.txt', 'log.2.txt']);
  expect(readFileSync(join(folder(), 'log.2.txt'), 'utf8')).toContain('period: 3');
});
