import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Command } from 'commander';
import { registerInspect } from '../../src/cli/inspect.js';
import { printJson } from '../../src/cli/output.js';
import { BT } from '../support.js';
import { fileWith } from './files.js';

const FILES = 'test/fixtures/inputs/files';

jest.mock('../../src/cli/output.js');

function inspect(...args: string[]): void {
  const program = new Command().exitOverride();
  registerInspect(program);
  program.parse(['inspect', ...args], { from: 'user' });
}

function json(...args: string[]): any {
  inspect(...args, '--json');
  return jest.mocked(printJson).mock.lastCall![0];
}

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

test('--json has the count, the timeframe, both ends and the mapping', () => {
  expect(json(`${FILES}/mt5_tab_utf16.csv`)).toMatchObject({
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
  });
});

test('gaps are holes in a session or closures longer than a long weekend', () => {
  const gapsOf = (...times: string[]): unknown =>
    json(fileWith(times.map((time) => `2024-${time},1.5\n`).join(''))).gaps;
  expect(gapsOf('03-27', '03-28', '04-02', '04-03', '04-15')).toEqual({
    count: 1,
    longest: [{ from: '2024-04-03', to: '2024-04-15' }],
  });
  expect(gapsOf('03-14 15:58', '03-14 15:59', '03-15 09:30', '03-15 09:31', '03-15 09:34')).toEqual({
    count: 1,
    longest: [{ from: '2024-03-15T09:31:00', to: '2024-03-15T09:34:00' }],
  });
});

test('flags reach the reader', () => {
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
    json(path, ...layout, ...columns, '--adjust', '--to', '2024-04-04', '--timeframe', 'days'),
  ).toMatchObject({
    count: 2,
    adjusted: true,
    first: { datetime: '2024-04-03', close: 617 },
  });
});

test('several symbols are shown one after another', () => {
  const names = (...flags: string[]): string[] =>
    json(`${FILES}/long_multi_symbol.csv`, ...flags).feeds.map(({ name }: { name: string }) => name);
  expect(names('--all-symbols')).toEqual(['ACME', 'ZETA']);
  expect(names('--symbol', 'ZETA', '--symbol', 'ACME')).toEqual(['ZETA', 'ACME']);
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
