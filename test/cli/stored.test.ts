import { appendFileSync, readFileSync, renameSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { ROOT } from '../support.js';
import { userFolder } from './bt.js';

const { bt, json, write, folder } = userFolder();
const STORED = join(ROOT, 'test/fixtures/stored');
const PRICES = readFileSync(join(STORED, 'prices.csv'), 'utf8');
const text = (name: string) => readFileSync(join(folder(), name), 'utf8');

function project(
  settings = "{ strategy: 'mine.ts', data: 'prices.csv', commission: 0.001, param: { fast: 3 } }",
) {
  write('p/prices.csv', PRICES);
  write('p/slow.ts', 'export const slow = 8;');
  write(
    'p/mine.ts',
    `import { strategies } from 'cerebro-ts'; import { slow } from './slow.js';
     export default class Mine extends strategies.SmaCross { static params = { slow }; }`,
  );
  write(
    'p/bt.config.ts',
    `import { defineConfig } from 'cerebro-ts'; export default defineConfig(${settings});`,
  );
}

const inProject = (...args: string[]) => bt(args, {}, 'p');

describe('a settings file', () => {
  test('is found in the current folder, named in the summary and never written over', () => {
    project();
    expect(inProject('run').stdout).toMatch(/^Mine \(fast=3, slow=8.*\n.*\nSettings from bt.config.ts\n/);
    expect(inProject('optimize', '--report', 'bt.config.ts').stderr).toMatch(
      /^Settings from bt.config.ts\n.*the run reads that file/,
    );
    write('p/bt.config.json', '{}');
    expect(inProject('run').stderr).toMatch(/both bt.config.json and bt.config.ts/);
  });

  test("lends another strategy only the params that it has, and reads each feed in the feed's way", () => {
    project(
      `{ strategy: 'mine.ts', param: { fast: 3 }, data: ['prices.csv', { path: 'b.csv', dateorder: 'dmy' }] }`,
    );
    write('p/b.csv', 'Date,Close\n02/01/2001,5\n03/01/2001,6\n04/01/2001,7\n');
    const result = json('run', 'BuyAndHold', '--config', 'p/bt.config.ts', '--to', '2001-01-03');
    expect(result.feeds).toMatchObject([
      { name: 'prices', bars: 3 },
      { name: 'b', bars: 2 },
    ]);
    expect(result.settings.param).toEqual({});
  });
});

test('a feed trades as its own instrument, and a file of rates is an input', () => {
  write('p/es.csv', 'Date,Close\n2024-01-01,100\n2024-01-02,100\n2024-01-03,104\n');
  write('p/rates.csv', 'Date,Close\n2024-01-01,2\n2024-01-02,2\n2024-01-03,2\n');
  write(
    'p/each.ts',
    `import { Strategy } from 'cerebro-ts';
     export default class extends Strategy { nextstart() { for (const data of this.datas) this.buy({ data }); } }`,
  );
  const data = [{ path: 'es.csv', type: 'linear', contract: 50, fx: '1/rates.csv' }, 'stock=es.csv'];
  write('p/bt.config.json', JSON.stringify({ strategy: 'each.ts', data }));
  const result = json('run', '--config', 'p/bt.config.json', '--out', 'r');
  expect(result.end_value).toBe(10_000 + (4 * 50) / 2 + 4);
  expect(result.inputs.map(({ path }) => path)).toEqual(
    ['each.ts', 'es.csv', 'rates.csv'].map((name) => join('p', name)),
  );
  expect(json('run', '--config', 'r')).toEqual(result);
});

describe('a stored run', () => {
  test('is shown as it was first printed, and redone from anywhere, also once it has moved', () => {
    project();
    const first = inProject('run', '--out', 'results/a', '--cash', '5000');
    const stored = text('p/results/a/result.json');
    expect(JSON.parse(stored)).toMatchObject({
      rules: 'market',
      settings: {
        strategy: 'mine.ts',
        data: ['prices.csv'],
        cash: 5000,
        commission: 0.001,
        param: { fast: 3 },
      },
      inputs: [
        { path: 'mine.ts' },
        { path: 'slow.ts' },
        { path: 'prices.csv', sha256: createHash('sha256').update(PRICES).digest('hex') },
      ],
    });
    expect(bt(['show', 'p/results/a']).stdout).toBe(first.stdout.replace(/Settings from.*\n/, ''));
    expect(bt(['show', 'p/results/a/result.json', '--json']).stdout).toBe(stored);
    expect(inProject('run', '--config', 'results/a/result.json', '--json').stdout).toBe(stored);

    renameSync(join(folder(), 'p'), join(folder(), 'q'));
    const paths = { settings: expect.anything(), inputs: expect.anything() };
    expect(json('run', '--config', 'q/results/a')).toEqual({ ...JSON.parse(stored), ...paths });
  });

  test('warns when it is redone with inputs that changed, and is left as it is', () => {
    project();
    inProject('run', '--out', '../away');
    const stored = text('away/result.json');
    write('p/slow.ts', 'export const slow = 9;');
    appendFileSync(join(folder(), 'p/prices.csv'), '\n');
    expect(json('run', '--config', 'away/result.json').notices[0]).toEqual({
      code: 'input-changed',
      level: 'warning',
      message: expect.stringMatching(
        /^p.slow.ts changed since away.result.json \(the same goes for p.prices.csv\)/,
      ),
      count: 2,
    });
    expect(text('away/result.json')).toBe(stored);
  });
});

test('the run that bt verify stores is redone with the params that it chose', () => {
  project();
  inProject('verify', '--param', 'fast=2,3', '--jobs', '1', '--out', 'r');
  const { params, end_value } = JSON.parse(text('p/r/result.json'));
  expect(json('run', '--config', 'p/r')).toMatchObject({ params, end_value, inputs: { length: 3 } });
});

test('a stored sweep is shown as it was first printed, by its folder or under any name', () => {
  const flags = ['--data', join(STORED, 'prices.csv'), '--param', 'fast=2..4', '--jobs', '1', '--json'];
  const { stdout } = bt(['optimize', 'SmaCross', ...flags, '--out', 'sweeps/']);
  expect(bt(['show', 'sweeps', '--json']).stdout).toBe(stdout);
  write('copy.txt', text('sweeps/sweep.jsonl'));
  expect(bt(['show', 'copy.txt']).stdout).toMatch(/^SmaCross: 3 runs on 120 bars/);
  expect(bt(['show', '.']).stderr).toMatch(/neither result.json nor sweep.jsonl/);
});

describe('version 1', () => {
  test('a sweep opens whole', () => {
    const file = join(STORED, 'sweep-v1.jsonl');
    const [, ...lines] = readFileSync(file, 'utf8').trim().split('\n');
    const stored = lines.map((line) => JSON.parse(line)).sort((a, b) => b.score - a.score);
    expect(json('show', file).runs).toMatchObject(
      stored.map(({ params, end_value, analyzers }) => ({ params, end_value, analyzers })),
    );
  });

  test('a run opens whole', () => {
    const stored = join(STORED, 'result-v1');
    expect(bt(['show', stored, '--json']).stdout).toBe(readFileSync(join(stored, 'result.json'), 'utf8'));
    const { stdout } = bt(['show', stored]);
    expect(stdout).toMatch(/^SmaCross \(fast=3, slow=8, target=0.95\)\n2001-01-01 to 2001-06-15, 120 steps/);
    expect(stdout).toMatch(/Total return +1.45 % +-13.93 %\n[^]*10,000.00 to 10,145.47\n/);
    expect(stdout).not.toMatch(/undefined|NaN/);
    expect(bt(['run', '--config', stored]).stderr).toMatch(/does not record its settings/);
  });
});

test.each([
  ['{ "format_version": 2 }', /format version 2.* Update cerebro-ts/],
  ['{ "format_version": 1, "params": {} }', /is damaged/],
  ['{ "format_version": 1, "par', /not valid JSON/],
  ['[]', /is not a result/],
])('%s is not shown', (content, message) => {
  write('r/result.json', content);
  expect(bt(['show', 'r'])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});
