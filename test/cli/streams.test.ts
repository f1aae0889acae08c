// Full disks, closed pipes, terminals and Ctrl-C. They need real processes.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProgressBar } from '../../src/cli/progress.js';
import { AAPL, BT, ROOT } from '../support.js';
import { userFolder } from './bt.js';

const { bt, write, folder } = userFolder();
const text = (name: string) => readFileSync(join(folder(), name), 'utf8');
const strategy = (body: string, before = '') =>
  write(
    'mine.ts',
    `import * as bt from 'cerebro-ts'; ${before}\nexport default class Mine extends bt.Strategy { ${body} }`,
  );
/** A program that uses the built package. */
const program = (body: string) => write('main.cjs', `const bt = require(${JSON.stringify(ROOT)});\n${body}`);
const shell = (line: string) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', line], {
    cwd: folder(),
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, BT, AAPL },
  });
const RUN = '"$NODE" "$BT" run --data "$AAPL"';
/** Files may have 2 kB. Past that a write is cut short and the next refused, as on a full disk. */
const SMALL_DISK = 'trap "" XFSZ; ulimit -f 2;';

test('--json onto a full disk fails', () => {
  expect(shell(`${SMALL_DISK} ${RUN} SmaCross --json > out.json`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Error: Cannot write to standard output \(EFBIG.*Make room/),
  });
});

test('if --out fails, the summary is still printed and the earlier files stay', () => {
  write('r/result.json', 'earlier');
  expect(shell(`${SMALL_DISK} ${RUN} SmaCross --out r`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Total return'),
    stderr: expect.stringMatching(/Error: Cannot write r.\w+\.\w+ \(EFBIG/),
  });
  expect([readdirSync(join(folder(), 'r')), text('r/result.json')]).toEqual([['result.json'], 'earlier']);
});

test('a reader that leaves early is no fault, and the files are still written', () => {
  strategy(`next() { console.log('x'.repeat(999)); console.error('y'.repeat(999)); }`);
  expect(shell(`${RUN} mine.ts --out r 2>&1 | head -c 1`)).toMatchObject({
    status: 0,
    stdout: 'x',
    stderr: '',
  });
  expect(JSON.parse(text('r/result.json')).bars).toBe(1260);
});

test('a report goes through to a pipe', () => {
  const { status, stdout } = shell(
    `mkfifo pipe; cat pipe > got.html & ${RUN} SmaCross --report pipe; wait; test -p pipe`,
  );
  expect([status, stdout, text('got.html')]).toEqual([
    0,
    expect.stringContaining('Total return'),
    expect.stringMatching(/<\/html>\n$/),
  ]);
});

describe('WriterFile on standard output', () => {
  beforeEach(() =>
    program(`new bt.Cerebro({ quiet: true }).adddata(new bt.feeds.CSVData({ dataname: process.env.AAPL }))
      .addwriter(bt.WriterFile, { csv: true }).run();
      console.error('queued', process.stdout.writableLength);`),
  );

  test('waits for a slow reader, and lets one go', () => {
    expect(shell('"$NODE" main.cjs | (read -r header; sleep 0.3; wc -l)')).toMatchObject({
      stdout: expect.stringMatching(/^\s*1262\n/),
      stderr: 'queued 0\n',
    });
    expect(shell('"$NODE" main.cjs | head -c 2')).toMatchObject({
      status: 0,
      stdout: 'id',
      stderr: 'queued 0\n',
    });
  });

  test('fails on a full disk', () => {
    expect(shell(`${SMALL_DISK} "$NODE" main.cjs > out.csv`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Make room'),
    });
  });
});

describe('an interrupted program leaves the earlier file and no draft', () => {
  const run = (before: string, hook = '') => {
    write('out/log.csv', 'earlier');
    program(`${before}
      class Mine extends bt.Strategy { ${hook} }
      new bt.Cerebro({ quiet: true }).adddata(new bt.feeds.CSVData({ dataname: ${JSON.stringify(AAPL)} }))
        .addstrategy(Mine).addwriter(bt.WriterFile, { csv: true, out: 'out/log.csv' }).run();`);
    const { signal } = spawnSync(process.execPath, ['main.cjs'], { cwd: folder(), timeout: 40_000 });
    return [signal, readdirSync(join(folder(), 'out')), text('out/log.csv')];
  };

  test.each(['SIGINT', 'SIGKILL'])('%s during the run', (signal) => {
    expect(run('', `stop() { process.kill(process.pid, '${signal}'); for (;;); }`)).toEqual([
      signal,
      ['log.csv'],
      'earlier',
    ]);
  });

  test('Ctrl-C while the draft is put on the disk', () => {
    const interrupt = `const fs = require('node:fs');
      fs.fsyncSync = () => { process.kill(process.pid, 'SIGINT'); for (;;); };`;
    write('hook.cjs', interrupt);
    write('out/log.csv', 'earlier');
    const { signal } = spawnSync(
      process.execPath,
      ['-r', './hook.cjs', BT, 'run', 'SmaCross', '--data', AAPL, '--out', 'out'],
      {
        cwd: folder(),
        timeout: 40_000,
      },
    );
    expect([signal, readdirSync(join(folder(), 'out'))]).toEqual(['SIGINT', ['log.csv']]);
  });
});

test('bt ends though the strategy left a timer, once all is written', () => {
  strategy(
    `start() { setInterval(() => {}, 100); } stop() { void writeFile('last.txt', 'done'); }`,
    `import { writeFile } from 'node:fs/promises';`,
  );
  const { status, stdout } = bt(['run', 'mine.ts', '--data', AAPL, '--analyzer', 'PyFolio', '--json']);
  expect([status, JSON.parse(stdout).bars, text('last.txt')]).toEqual([0, 1260, 'done']);
});

test('async hooks are awaited', () => {
  strategy(
    `async answer() { await setImmediate(); return 3; }
     async next() { if (this.data.length === 1) this.buy({ size: await this.answer() }); }
     async stop() { await setImmediate(); console.log('holds', this.position.size); }`,
    `import { setImmediate } from 'node:timers/promises';`,
  );
  expect(bt(['run', 'mine.ts', '--data', AAPL, '--log']).stdout).toMatch(
    /filled: buy 3 aapl.*\nholds 3\nMine on aapl/,
  );
});

test('a promise that nothing settles is a failure with a reason', () => {
  strategy('', 'await new Promise(() => {});');
  expect(bt(['run', 'mine.ts', '--data', AAPL])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/nothing will ever settle/),
  });
});

test('the progress bar makes way for what is printed, and never draws over half a line', () => {
  let raw = '';
  let clock = 0;
  const streams = [process.stdout, process.stderr];
  const before = streams.map(({ isTTY }) => isTTY);
  jest.spyOn(performance, 'now').mockImplementation(() => (clock += 1000));
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  for (const stream of streams)
    jest
      .spyOn(Object.assign(stream, { isTTY: true }), 'write')
      .mockImplementation((more) => Boolean((raw += more)));
  try {
    const bar = new ProgressBar('bars');
    for (const [done, printed] of ['one\n', 'tw', 'o\n', ''].entries()) {
      bar.update(done, 4);
      process.stdout.write(printed);
    }
    bar.stop();
    process.stdout.write('summary\n');
  } finally {
    jest.restoreAllMocks();
    streams.forEach((stream, i) => (stream.isTTY = before[i]));
  }
  expect(raw).toContain('75 %  3 of 4 bars, 1 s left');
  // A terminal keeps of each line what follows its last clearing.
  expect(raw.split('\n').map((line) => line.split('\r\u001b[K').at(-1))).toEqual([
    'one',
    'two',
    'summary',
    '',
  ]);
});
