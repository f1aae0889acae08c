import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { Command } from 'commander';
import { buildSync } from 'esbuild';
import { addDataFlags, feedsOf } from '../../src/cli/data-flags.js';
import { open } from '../../src/feeds/index.js';
import { scratchFolder } from '../support.js';
import { csv, parquet, sheetOf, xlsx, zip } from './writers.js';

const TABLE = {
  date: ['2024-03-14', '2024-03-15'],
  open: [10, 11],
  high: [12, 13],
  low: [9, 10],
  close: [11, 12],
};
const CSV = csv(TABLE);
const folder = scratchFolder();
const at = (path: string): string => join(folder(), path);

function write(files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  }
}

const namesOf = async (feeds: Promise<{ name: string }[]>): Promise<string[]> =>
  (await feeds).map(({ name }) => name);

test("a folder's files of any kind are feeds by their names, and its notes are passed over", async () => {
  write({
    'b.csv.gz': gzipSync(CSV),
    'a.csv': CSV,
    'c.bin': parquet(TABLE),
    'd.zip': zip({ 'x.csv': CSV }),
    'README.md': CSV,
    '.hidden.csv': '',
    '~$e.xlsx': 'x',
    'fetch.py': 'print(1)',
    'meta.json': '{"a":1}',
    'old/f.csv': CSV,
  });
  const feeds = await open(folder());
  expect(feeds.map(({ name, files }) => [name, files])).toEqual(
    ['a.csv', 'b.csv.gz', 'c.bin', 'd.zip'].map((file) => [file[0], [at(file)]]),
  );
  expect(await namesOf(open(folder(), { symbol: ['C', 'a'] }))).toEqual(['c', 'a']);
  await expect(open(folder(), { symbol: 'z' })).rejects.toThrow(
    'no symbol "z". There are "a", "b", "c", "d"',
  );
  await expect(open(folder(), { name: 'x' })).rejects.toThrow('cannot all be named');
});

test.each([
  ['b.csv', '<html><title>429</title>', /b\.csv: this is an HTML page/],
  ['b.txt', 'Too many requests', /b\.txt: there is no table/],
  ['b.dat', `${CSV}\n2024-03-18,x,1,1,1`, /b\.dat, line 4/],
])('a broken %s among them is refused, not passed over', async (name, content, message) => {
  write({ 'a.txt': CSV, [name]: content });
  await expect(open(folder())).rejects.toThrow(message);
});

test('a pattern names files by what sets their paths apart', async () => {
  write({ 'A/daily.csv': CSV, 'B/daily.csv': CSV, 'B/weekly.csv': CSV, 'C/[1].csv': CSV });
  expect(await namesOf(open(at('*/daily.csv')))).toEqual(['A', 'B']);
  expect(await namesOf(open(at('{A,B}/*.csv')))).toEqual(['A/daily', 'B/daily', 'B/weekly']);
  expect(await namesOf(open(at('C/[1].csv')))).toEqual(['[1]']);
  await expect(open(at('*.csv'))).rejects.toThrow('no file matches');
  await expect(open(folder())).rejects.toThrow(/only folders.*\*\*/);
});

test('members whose names differ only in case draw a warning', async () => {
  write({ 'a.zip': zip({ 'acme.csv': CSV, 'ACME.csv': CSV }) });
  expect((await open(at('a.zip')))[0].warnings).toEqual([expect.stringContaining('differ only in case')]);
});

test('bad options are refused before anything is read', async () => {
  await expect(open('missing.csv', { seperator: ';' } as never)).rejects.toThrow('Did you mean "separator"?');
  await expect(open({ dataname: 'a.csv' } as never)).rejects.toThrow('must be a file, a folder or a pattern');
});

describe('--data', () => {
  function parse(...args: string[]): { strategy: string; feeds: Promise<string[]> } {
    const command = addDataFlags(new Command().argument('<strategy>').exitOverride()).parse(args, {
      from: 'user',
    });
    return { strategy: command.args[0], feeds: namesOf(feedsOf(command.opts())) };
  }

  test.each(['strategy.ts', 'SmaCross'])(
    'takes the files that a shell lists, and leaves %s after them',
    async (name) => {
      write({ 'a.csv': CSV, 'b.dat': CSV, 'strategy.ts': '' });
      const given = name.endsWith('.ts') ? at(name) : name;
      const { strategy, feeds } = parse('--data', at('a.csv'), at('b.dat'), `c=${at('a.csv')}`, given);
      expect([strategy, await feeds]).toEqual([given, ['a', 'b', 'c']]);
    },
  );

  test('leaves a folder of results after them too', () => {
    write({ 'a.csv': CSV, 'out/result.json': '{}' });
    expect(parse('--data', at('a.csv'), at('out')).strategy).toBe(at('out'));
  });

  test("takes every file of a folder or an archive, but asks which of a workbook's sheets", async () => {
    write({
      'f/a.csv': CSV,
      'f/b.csv': CSV,
      'z.zip': zip({ 'c.csv': CSV, 'd.csv': CSV }),
      'w.xlsx': xlsx({ E: sheetOf(TABLE), F: sheetOf(TABLE) }),
    });
    expect(await parse('S', '--data', at('f'), '--data', at('z.zip')).feeds).toEqual(['a', 'b', 'c', 'd']);
    await expect(parse('S', '--data', at('w.xlsx')).feeds).rejects.toThrow('several symbols: "E", "F"');
    expect(await parse('S', '--data', at('w.xlsx'), '--all-symbols').feeds).toEqual(['E', 'F']);
  });
});

test('without Node, text and rows are read and a path is refused', async () => {
  const { outputFiles } = buildSync({
    entryPoints: ['src/feeds/index.ts'],
    bundle: true,
    platform: 'browser',
    globalName: 'feeds',
    write: false,
  });
  const feeds = runInNewContext(`${outputFiles[0].text}; feeds`, { TextDecoder, TextEncoder });
  const text = new feeds.CSVData({ text: CSV.replace('date', '"date"') });
  const rows = new feeds.ArrayData({ dataname: [[1_710_374_400_000, 10, 12, 9, 11, 5]] });
  expect([text, rows].map((feed) => feed.load().bars.columns.close[0])).toEqual([11, 11]);
  expect(() => new feeds.CSVData({ dataname: 'a.csv' }).load()).toThrow(
    'a.csv: a browser cannot open a path',
  );
  await expect(feeds.open('a.csv')).rejects.toMatchObject({
    message: expect.stringContaining('a browser cannot'),
  });
});
