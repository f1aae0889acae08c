import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { GuidedSearch, terrainOf } from '../../src/optimize/guided.js';
import type { Search } from '../../src/optimize/search.js';
import { AAPL, scratchFolder } from '../support.js';

const folder = scratchFolder();
const upTo = (count: number) => [...Array(count).keys()];

function search(axes: Record<string, unknown[]>, options: Search, score: (params: any) => number): any[] {
  const guided = new GuidedSearch(terrainOf(axes, options));
  let tried: object[] = [];
  while (tried.length < options.samples!) tried = guided.extend(Float64Array.from(tried, score));
  return tried;
}

test('it finds the top of a hill that 40 random draws would reach once in 25 times', () => {
  // The order in which numbers are listed says nothing of which are neighbours.
  const axes = { x: upTo(100).map((i) => (37 * i) % 100), y: upTo(100), mode: ['a', 'b', 'c'] };
  const height = ({ x, y, mode }: any) => -Math.hypot(x - 70, y - 25) - (mode === 'b' ? 0 : 15);
  const found = upTo(10).filter((seed) =>
    search(axes, { samples: 40, seed }, height).some((each) => height(each) >= -3),
  );
  expect(found.length).toBeGreaterThan(6);
});

test.each([
  ['slope', ({ x, y }: any) => x + y],
  ['plain', () => 1],
  ['void', () => NaN],
])('on a %s, it tries only allowed combinations, and none twice', (_, score) => {
  const allows = ({ x, y }: any) => x < y;
  const tried = search({ x: upTo(16), y: upTo(16) }, { samples: 119, allows }, score);
  expect([new Set(tried.map(({ x, y }) => `${x} ${y}`)).size, tried.every(allows)]).toEqual([119, true]);
});

const options = (todate = '2015-01-01') =>
  ({
    data: new bt.feeds.CSVData({ dataname: AAPL, todate }),
    params: { fast: '2..30', slow: '10..60' },
    constraint: 'fast < slow',
    search: 'guided',
    samples: 20,
    walk_forward: { train: 200, test: 150 },
  }) as const;
class SmaCross extends bt.strategies.SmaCross {}

test('it gives the same on this thread, on two others, and after resuming', async () => {
  const here = await bt.optimize({ ...options(), strategy: SmaCross });
  const out = join(folder(), 'runs.jsonl');
  expect(here.runs).toHaveLength(20);
  expect(await bt.optimize({ ...options(), strategy: 'SmaCross', jobs: 2, out })).toEqual(here);
  writeFileSync(out, readFileSync(out, 'utf8').split('\n').slice(0, 31).join('\n'));
  expect(await bt.optimize({ ...options(), strategy: 'SmaCross', jobs: 1, out, resume: true })).toEqual(here);
});

test('a training window is searched without any word from later bars', async () => {
  const firstWindow = async (todate: string) =>
    (await bt.optimize({ ...options(todate), strategy: SmaCross })).walk_forward!.windows[0];
  expect(await firstWindow('2015-06-01')).toEqual(await firstWindow('2014-11-01'));
});

test('to minimize, it looks where the figure is low', async () => {
  const middle = async (goal: object) => {
    const { runs } = await bt.optimize({
      ...options(),
      walk_forward: undefined,
      samples: 40,
      strategy: SmaCross,
      ...goal,
    });
    return runs[20].score!;
  };
  expect(await middle({ minimize: 'trades' })).toBeLessThan((await middle({ maximize: 'trades' })) / 2);
});
