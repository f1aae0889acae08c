import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { leaks } from '../../scripts/calibration/leaks.js';
import { luck } from '../../scripts/calibration/luck.js';
import { atLeast, atMost, share } from '../../scripts/calibration/section.js';
import { makeSeries } from '../../scripts/calibration/series.js';
import { ROOT, scratchFolder } from '../support.js';

const folder = scratchFolder();
const calibrate = (...args: string[]) =>
  spawnSync(process.execPath, [join(ROOT, 'scripts/calibrate.js'), ...args], { encoding: 'utf8' });

test('the series are those that the bounds were set for', () => {
  expect(makeSeries('noise', 1).at(-1)!.close).toBe(53.5836);
});

test('every leak is caught by its check, and no honest case by any', () => {
  const { status, stdout, stderr } = calibrate('leaks', '--seeds', '1', '--jobs', '1');
  expect(stderr).toBe('');
  expect(stdout).toContain('| Heikin-Ashi as a filter | 1 | 4 | 100 % (100 %) |');
  expect(stdout).toContain(`${leaks.rows.length} of ${leaks.rows.length} bounds hold.`);
  expect(status).toBe(0);
});

test('an unknown section is bad usage', () => {
  expect(calibrate('lukc')).toMatchObject({ status: 2, stderr: expect.stringContaining('[luck]') });
});

test('a rising market does not pass the shuffles, and its headroom as commission leaves the starting value', async () => {
  const row = luck.rows.find(({ label }) => label.includes('`drift`'))!;
  const { sharpe, luck: passed, missed } = await row.measure(1, folder());
  expect([sharpe > 0, passed]).toEqual([true, 0]);
  expect(missed).toBeGreaterThan(0);
  expect(missed).toBeLessThan(0.01);
});

test('a share is held to both ends of its bound', () => {
  const samples = [1, 0, 0, 0].map((passed) => ({ passed }));
  const holds = (bound: readonly [number, number]) => share(samples, 'passed', bound).holds;
  expect([atMost(25), atMost(24), atLeast(25), atLeast(26)].map(holds)).toEqual([true, false, true, false]);
});
