import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeSeries, toCsv } from '../../scripts/calibration/series.js';
import { verifyLines } from '../../src/verify/text.js';
import { userFolder } from '../cli/bt.js';
import { daily } from '../support.js';
import { doing, verify } from './support.js';

const { bt, write, folder } = userFolder();

const TREND = `
import { Strategy, indicators } from 'cerebro-ts';
console.log('loaded');
export default class Trend extends Strategy {
  static params = { slow: 30 };
  slow = new indicators.SMA(this.data, { period: this.p.slow });
  next() {
    console.log('chatter');
    const side = this.data > this.slow ? 1 : -1;
    if (side !== Math.sign(this.position.size)) this.order_target_percent({ target: side / 2 });
  }
}`;

test('prints the verdict and eight lines, the same on any number of threads, and writes the report', () => {
  write('trend.ts', TREND);
  write('prices.csv', toCsv(makeSeries('trend', 2, 630)));
  const args = ['verify', 'trend.ts', '--data', 'prices.csv', '--strict'];
  const [one, three] = [
    bt([...args, '--jobs', '1', '--report', 'report.html']),
    bt([...args, '--jobs', '3']),
  ];
  expect([one.status, three.status]).toEqual([0, 0]);
  expect(three.stdout).toBe(one.stdout);
  expect(one.stdout).toMatch(
    /^Verdict: no fault found\nNo check sees earlier trials, survivorship.*\n\nok {7}repeat {6}Two runs/,
  );
  expect(one.stdout.match(/^(ok|skipped) /gm)).toHaveLength(8);
  expect(three.stderr.match(/loaded|chatter/g)).toEqual(['loaded']);
  expect(readFileSync(join(folder(), 'report.html'), 'utf8')).toContain('Shuffled prices did as well');
});

test('finds what a file reads as it loads and what it imports, and --strict exits 3', () => {
  write('prices.csv', toCsv(makeSeries('noise', 1, 60)));
  write('weights.json', '[1]');
  write(
    'peek.ts',
    `import { readFileSync } from 'node:fs';
    import { Strategy } from 'cerebro-ts';
    import weights from './weights.json';
    const text = readFileSync('prices.csv', 'utf8');
    export default class extends Strategy { next() { if (text) this.buy({ size: weights[0] }); } }`,
  );
  const { status, stdout } = bt(['verify', 'peek.ts', '--data', 'prices.csv', '--json', '--strict']);
  const { verdict, checks } = JSON.parse(stdout);
  expect([status, verdict]).toEqual([3, 'broken']);
  expect(checks.map(({ name }: any) => name).join()).toBe(
    'repeat,look-ahead,foresight,fills,luck,selection,record,costs',
  );
  expect(checks[2]).toMatchObject({
    status: 'fail',
    message: expect.stringContaining('reads the price file prices.csv'),
    figures: { unchecked_files: ['weights.json'] },
  });
});

test('--filter comes after the changed bars, and a broken result exits 0 without --strict', () => {
  write('prices.csv', toCsv(makeSeries('noise', 1, 630)));
  write('trend.ts', TREND);
  const flags = ['--filter', 'HeikinAshi', '--param', 'slow=2,3', '--jobs', '2'];
  const { status, stdout } = bt(['verify', 'trend.ts', '--data', 'prices.csv', ...flags]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^ok +look-ahead[^]*^FAIL +fills[^]*^The sweep chose slow=[23]\./m);
});

test('a failing strategy exits 1 with its place, and leaves no report', () => {
  write('prices.csv', toCsv(makeSeries('noise', 1, 5)));
  write(
    'bad.ts',
    "import { Strategy } from 'cerebro-ts';\nexport default class extends Strategy { next() { throw new Error('oops'); } }",
  );
  const { status, stdout, stderr } = bt([
    'verify',
    'bad.ts',
    '--data',
    'prices.csv',
    '--report',
    'report.html',
  ]);
  expect([status, stdout, existsSync(join(folder(), 'report.html'))]).toEqual([1, '', false]);
  expect(stderr).toMatch(/oops[^]*bad\.ts:2/);
});

test('in a terminal, long lines are folded under their own start', async () => {
  const result = await verify({ strategy: doing(() => {}), data: daily([1, 2]) });
  const lines = verifyLines(result, 60);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(60);
  expect(lines.join('\n')).toContain(
    `skipped  look-ahead  The strategy made no order before the\n${' '.repeat(21)}last bar.`,
  );
});
