import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from 'cerebro-ts';
import { AAPL, ROOT } from '../support.js';
import { userFolder } from './bt.js';

const { bt, json, write, folder } = userFolder();

test('list shows every name of every kind', () => {
  const listed = Object.entries<any[]>(json('list'));
  expect(listed).toHaveLength(6);
  for (const [kind, entries] of listed) {
    expect(entries.flatMap(({ name, aliases }) => [name, ...aliases]).sort()).toEqual(
      // MovAv is a namespace of the same classes.
      Object.keys(library[kind])
        .filter((name) => typeof library[kind][name] === 'function')
        .sort(),
    );
  }
});

test('list shows params with their defaults', () => {
  expect(bt(['list', 'sizers']).stdout).toContain('FixedSize (SizerFix)\n      stake=1  tranches=1\n');
  expect(bt(['list', 'things']).status).toBe(2);
});

test('init writes a starter that runs', () => {
  expect(bt(['init', 'ideas/first']).stdout).toMatch(/bt run ideas\/first.ts --data .*aapl.csv/);
  expect(json('run', 'ideas/first.ts', '--data', AAPL).analyzers.trades.total.closed).toBe(26);
});

test('init never overwrites a file', () => {
  write('strategy.ts', 'mine');
  const { status, stderr } = bt(['init']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/already exists/)]);
  expect(readFileSync(join(folder(), 'strategy.ts'), 'utf8')).toBe('mine');
});

test('init --project makes a folder whose types check and whose test passes, with nothing installed', () => {
  expect(bt(['init', '--project', 'My idea']).stdout).toContain('cd "My idea"');
  const cwd = join(folder(), 'My idea');
  write(
    'My idea/other.config.ts',
    `import { defineConfig } from 'cerebro-ts';
     export default defineConfig({ data: [{ path: 'a.csv', tz: 'UTC' }], cash: 1, optimize: { jobs: 2 } });
     // @ts-expect-error
     defineConfig({ csah: 1 });`,
  );
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  expect(node('--test', 'strategy.test.js')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('pass 2'),
  });
  expect(existsSync(join(cwd, JSON.parse(readFileSync(join(cwd, 'bt.config.json'), 'utf8')).$schema))).toBe(
    true,
  );
});

test('init --project writes nothing into a folder that has one of its files', () => {
  write('p/tsconfig.json', 'mine');
  expect(bt(['init', '--project', 'p'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/tsconfig.json already exists/),
  });
  expect(readdirSync(join(folder(), 'p'))).toEqual(['tsconfig.json']);
});
