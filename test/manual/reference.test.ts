import { spawnSync } from 'node:child_process';
import * as bt from 'cerebro-ts';
import { defaultsOf } from '../../src/checks/params.js';
import { play, ROOT, daily } from '../support.js';
import { filesIn, read } from './pages.js';

describe('the API reference', () => {
  test('was written from the declarations as they are', () => {
    const check = spawnSync(process.execPath, ['scripts/write-api.js', '--check'], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect([check.stderr, check.status]).toEqual(['', 0]);
  });

  test('has an entry for every exported value', () => {
    const index = read('docs/api/README.md');
    const has = (name: string) => index.includes(`[${name}](`);
    const { ind, ...exports } = bt;
    const names = Object.entries(exports).flatMap(([name, value]) =>
      has(name) || typeof value !== 'object' ? [name] : Object.keys(value).map((key) => `${name}.${key}`),
    );
    expect(Object.keys(ind)).toEqual(Object.keys(bt.indicators));
    expect(names).toEqual(expect.arrayContaining(['Strategy', 'indicators.SMA', 'feeds.open']));
    expect(names.filter((name) => !has(name))).toEqual([]);
  });

  test('is small, and leaves out what is internal', () => {
    const text = filesIn('docs/api', '.md').map(read).join('');
    expect(text.length).toBeLessThan(600_000);
    expect(text).not.toMatch(/@internal|PLACEMENT|SERIES|#private/);
  });
});

test("the observers' table has each one's names, params and lines", () => {
  const [, table] = /^\| Observer +\|.*\n.*\n((?:\|.*\n)*)/m.exec(read('docs/observers.md'));
  const quoted = (cell: string) => [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name);
  const written = table
    .trim()
    .split('\n')
    .map((row) => row.split('|').slice(1))
    .flatMap(([names, params, lines]) =>
      names.match(/\w+/g).map((name) => [name, [quoted(params).sort(), quoted(lines)]]),
    );
  const real = Object.entries(bt.observers).map(([name, Class]) => {
    const feeds = ['aapl', 'msft'].map((feed) => daily([1, 2], { name: feed }));
    const [observer] = play(feeds, {}, (cerebro) => cerebro.addobserver(Class)).stats;
    const params = Object.keys(defaultsOf(Class)).filter((param) => param !== '_name');
    return [name, [params.sort(), Object.keys(observer.lines)]];
  });
  expect(Object.fromEntries(written)).toEqual(Object.fromEntries(real));
});
