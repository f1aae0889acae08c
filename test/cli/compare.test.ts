import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareReport } from '../../src/report/html/compare-report.js';
import type { ComparePage } from '../../src/report/html/model/compare-page.js';
import { describeInBrowser } from '../report/chromium.js';
import { MARKUP, numbers, pageIn } from '../report/pages.js';
import { ROOT } from '../support.js';
import { userFolder } from './bt.js';

const { bt, json, write, folder } = userFolder();
const [PRICES, STORED] = ['prices.csv', 'result-v1'].map((name) => join(ROOT, 'test/fixtures/stored', name));
const FLAGS = ['--data', PRICES, '--commission', '0.001'];
const page = () => pageIn(join(folder(), 'c.html')) as unknown as ComparePage;

test('each run has its own account, and is what bt run gives', () => {
  const labels = ['SmaCross', STORED, 'BuyAndHold', 'SmaCross:fast=2'];
  const { runs } = json(
    'compare',
    ...labels,
    ...FLAGS,
    '--param',
    'fast=3',
    '--param',
    'slow=8',
    '--report',
    'c.html',
  );
  expect(runs.map(({ label }) => label)).toEqual(labels);
  expect(runs[0].end_value).toBe(runs[1].end_value);
  expect(runs[2]).toEqual({ label: 'BuyAndHold', ...json('run', 'BuyAndHold', ...FLAGS) });
  expect(runs[3].params).toMatchObject({ fast: 2, slow: 8 });

  const { curves } = page();
  expect(curves.map(({ label }) => label)).toEqual([...labels, 'Holding prices']);
  expect(curves[1]).toEqual({ ...curves[0], label: STORED });
  runs.forEach(({ performance }, i) => {
    expect(numbers(curves[i].returns).at(-1)).toBeCloseTo(performance.total_return, 4);
    expect(Math.min(...numbers(curves[i].drawdown))).toBeCloseTo(-performance.max_drawdown, 4);
  });
});

test('stored results need no prices, and different dates are a warning', () => {
  write('short.json', bt(['run', 'BuyAndHold', ...FLAGS, '--to', '2001-02-01', '--json']).stdout);
  const { stdout, stderr } = bt(['compare', STORED, 'short.json', '--report', 'c.html']);
  expect(stdout).toMatch(
    /result-v1 +10,145.47 +1.45 % +3.25 % +8.31 % +0.29 +4.37 % +4 +75.00 % +77.03\nshort.json /,
  );
  expect(stderr).toMatch(/^Warning: The runs cover different dates/);
  expect(page().notes[0]).toBe('short.json has no equity.csv, so it is not drawn.');
});

test.each([
  [['SmaCross', ...FLAGS], 2, /two or more/],
  [['SmaCross', STORED], 2, /needs prices/],
  [['SmaCross', 'BuyAndHold', ...FLAGS, '--param', 'fsat=1'], 1, /Did you mean "fast"/],
  [['SmaCross', 'BuyAndHold:fast=1', ...FLAGS], 1, /Unknown param of BuyAndHold/],
  [['r', 'r', '--report', 'r/result.json'], 1, /the run reads that file/],
])('%j', (args, status, message) => {
  write('r/result.json', readFileSync(join(STORED, 'result.json'), 'utf8'));
  expect(bt(['compare', ...args])).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test('curves on different times share one axis, and each stops where its run did', () => {
  const curve = (wall: number[], values: number[]) => ({
    start: 100,
    wall: Float64Array.from(wall),
    values: Float64Array.from(values),
    intraday: true,
  });
  const lines = [
    { label: 'a', curve: curve([1, 3, 5], [100, 120, 90]) },
    { label: 'b', curve: curve([2, 4], [100, 150]) },
  ];
  write('c.html', compareReport({ subtitle: '', notices: [], table: { columns: [], rows: [] } }, lines));
  expect(page().curves.map(({ returns }) => numbers(returns))).toEqual([
    [0, 0, 0.2, 0.2, -0.1],
    [NaN, 0, 0, 0.5, NaN],
  ]);
});

describeInBrowser('the page', (open) => {
  test('draws the curves, and keeps names as text', async () => {
    bt([
      'compare',
      'SmaCross',
      'BuyAndHold',
      '--data',
      `${MARKUP.replace(/\//g, '')}=${PRICES}`,
      '--report',
      'c.html',
    ]);
    const shown = await open(join(folder(), 'c.html'));
    await shown.waitForSelector('#drawdowns canvas');
    expect(await shown.locator('#warnings').count()).toBe(0);
    expect(await shown.textContent('#notes')).toContain('still open');
    expect(await shown.locator('#runs tbody tr').count()).toBe(3);
    expect(await shown.textContent('#returns .legend')).toMatch(
      /SmaCross .*BuyAndHold .*Holding <script><b>bold.* -13.93%/,
    );
  });
});
