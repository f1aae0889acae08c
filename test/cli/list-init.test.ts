import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from 'cerebro-ts';
import { AAPL } from '../support.js';
import { userFolder } from './bt.js';

const { bt, json, write, folder } = userFolder();

test('list shows every name of every kind', () => {
  const listed = Object.entries<any[]>(json('list'));
  expect(listed).toHaveLength(6);
  for (const [kind, entries] of listed) {
    expect(entries.flatMap(({ name, aliases }) => [name, ...aliases]).sort()).toEqual(
      Object.keys(library[kind]).sort(),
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
