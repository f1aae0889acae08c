import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { BT } from '../support.js';
import { json } from './command.js';
import { fileWith } from './files.js';

const FILES = 'test/fixtures/inputs/files';

jest.mock('../../src/cli/output.js');

function run(input: Buffer | string, ...flags: string[]): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [BT, 'inspect', '-', ...flags], { input, encoding: 'utf8' });
}

test('it shows what was understood', () => {
  const text = run(readFileSync(`${FILES}/investing_de.csv`)).stdout;
  expect(text).toContain('utf-8, commas, decimal comma, header on line 1');
  expect(text).toContain('10 bars of 1 day, 2024-03-05 to 2024-03-18');
  expect(text).toMatch(/close +← Zuletzt/);
  expect(text).toMatch(/Prices +as written/);
});

test('--json has the count, the timeframe, both ends and the mapping', async () => {
  expect(await json(`${FILES}/mt5_tab_utf16.csv`)).toMatchObject({
    count: 10,
    timeframe: 'Minutes',
    compression: 60,
    encoding: 'utf-16le',
    first: {
      datetime: '2024-03-14T18:00:00',
      open: 1.2302,
      high: 1.2318,
      low: 1.22994,
      close: 1.23143,
      volume: 1411,
    },
    last: { datetime: '2024-03-15T03:00:00' },
    columns: { datetime: '<DATE>', time: '<TIME>', volume: '<TICKVOL>' },
    warnings: [],
    notices: [],
  });
});

test('gaps are holes in a session or closures longer than a long weekend', async () => {
  const gapsOf = async (...times: string[]): Promise<unknown> =>
    (await json(fileWith(times.map((time) => `2024-${time},1.5\n`).join('')))).gaps;
  expect(await gapsOf('03-27', '03-28', '04-02', '04-03', '04-15')).toEqual({
    count: 1,
    longest: [{ from: '2024-04-03', to: '2024-04-15' }],
  });
  expect(await gapsOf('03-14 15:58', '03-14 15:59', '03-15 09:30', '03-15 09:31', '03-15 09:34')).toEqual({
    count: 1,
    longest: [{ from: '2024-03-15T09:31:00', to: '2024-03-15T09:34:00' }],
  });
});

test('flags reach the reader', async () => {
  const path = fileWith('junk\n03/04/2024\t1.234\t617\n04/04/2024\t1.300\t650\n05/04/2024\t1.400\t700\n');
  const layout = [
    '--skiprows',
    '1',
    '--no-headers',
    '--separator',
    'tab',
    '--decimal',
    ',',
    '--dateorder',
    'dmy',
  ];
  const columns = ['--close', '1', '--adjcolumn', '2', '--volume', '-1'];
  expect(
    await json(path, ...layout, ...columns, '--adjust', '--to', '2024-04-04', '--timeframe', 'days'),
  ).toMatchObject({
    count: 2,
    adjusted: true,
    first: { datetime: '2024-04-03', close: 617 },
  });
});

test('several symbols are shown one after another', async () => {
  const names = async (...flags: string[]): Promise<string[]> =>
    (await json(`${FILES}/long_multi_symbol.csv`, ...flags)).feeds.map(({ name }: { name: string }) => name);
  expect(await names('--all-symbols')).toEqual(['ACME', 'ZETA']);
  expect(await names('--symbol', 'ZETA', '--symbol', 'ACME')).toEqual(['ZETA', 'ACME']);
});

test('--json gives each warning as a notice', async () => {
  const { warnings, notices } = await json(`${FILES}/odd_shuffled.csv`);
  expect(notices).toEqual([{ code: 'data', level: 'warning', message: warnings[0], count: 1 }]);
});

test('what is only good to know is a note', async () => {
  const { warnings, notices } = await json(fileWith('time,bid,ask\n1700000000,1.5,1.7'));
  expect(notices).toEqual([{ code: 'data', level: 'note', message: warnings[0], count: 1 }]);
  expect(warnings).toEqual([expect.stringContaining('the middle of bid and ask')]);
});

test('the flags for bad rows, duplicates and scale reach the reader', async () => {
  const path = fileWith('date,close\n2024-03-14,15000\n2024-03-14,16000\n2024-03-15,oops\n2024-03-18,17000');
  expect(await json(path, '--skip-bad-rows', '--duplicates', 'last', '--scale', '1e4')).toMatchObject({
    count: 2,
    first: { close: 1.6 },
  });
});

test('an abbreviation is refused as a zone, with the name to use', async () => {
  await expect(json(`${FILES}/mt4.csv`, '--tzinput', 'BST')).rejects.toThrow('Europe/London');
});

test('standard input may be any kind of file', () => {
  expect(run(readFileSync(`${FILES}/zstd_us.parquet`)).stdout).toMatch(/Parquet\n.*12 bars of 60 minutes/);
});

test("a file's control characters do not reach the terminal", () => {
  expect(run('Date,Close,\x1b[2Jx\n2024-03-14,1.5,2').stdout).toContain('← \\u001b[2Jx');
});

test('the command reads standard input, packed or not, and exits with 1 on a refusal', () => {
  expect(JSON.parse(run(gzipSync(readFileSync('data/aapl.csv')), '--json').stdout)).toMatchObject({
    name: 'stdin',
    count: 1260,
  });
  const refused = run(readFileSync(`${FILES}/bad_non_numeric.csv`));
  expect(refused).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('standard input, line 6: Close is'),
  });
});
