import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describeInBrowser } from '../report/chromium.js';
import { BT } from '../support.js';
import { userFolder } from './bt.js';

let watcher: ChildProcess | undefined;
// Before the folder is removed.
afterEach(stop);
const { bt, write, folder } = userFolder();
const at = (name: string) => join(folder(), name);

async function stop() {
  if (watcher?.exitCode === null && watcher.kill('SIGINT')) await once(watcher, 'exit');
}

async function until(test: () => boolean) {
  for (const end = Date.now() + 40_000; !test(); await sleep(20))
    if (Date.now() > end) throw new Error('Timed out');
}

function project() {
  write('prices.csv', 'Date,Close\n2024-01-01,10\n2024-01-02,10\n2024-01-03,11\n');
  write('lib/size.ts', 'export const size = 100;');
  write(
    'mine.ts',
    `import { Strategy } from 'cerebro-ts'; import { size } from './lib/size.js';
     export default class Mine extends Strategy { nextstart() { this.buy({ size }); } }`,
  );
  write('bt.config.json', '{ "strategy": "mine.ts", "data": "prices.csv" }');
  write('browser', '#!/bin/sh\necho "$1" >> opened.txt\n');
  chmodSync(at('browser'), 0o755);
}

/** Starts a watch, and gives a function that waits for some output and gives all since its last call. */
function watch(...flags: string[]) {
  const env = { ...process.env, BROWSER: at('browser'), TMPDIR: folder() };
  watcher = spawn('sh', ['-c', 'exec "$@" 2>&1', 'sh', process.execPath, BT, 'run', '--watch', ...flags], {
    cwd: folder(),
    env,
  });
  let output = '';
  watcher.stdout!.setEncoding('utf8').on('data', (text) => (output += text));
  return async (end = 'Watching for changes') => {
    await until(() => output.includes(end));
    const all = output;
    output = '';
    return all;
  };
}

test('it follows imports, prices and settings, and outlasts a broken edit and an endless one', async () => {
  project();
  write('lib/size.ts', 'export const size = ;');
  const next = watch('--out', 'results');
  expect(await next()).toMatch(/size.ts:1:\d+ does not compile[^]*The run failed/);
  write('lib/size.ts', 'export const size = 100;');
  expect(await next()).toMatch(/lib.size.ts changed[^]*10,000.00 to 10,100.00/);
  appendFileSync(at('prices.csv'), '2024-01-04,13\n');
  expect(await next()).toMatch(
    /Since the last run\nBars +3 \(to 2024-01-03\) → 4 \(to 2024-01-04\)\nEnd value +10,100.00 → 10,300.00/,
  );
  write('lib/size.ts', 'export const size = 100; console.log("looping"); for (;;);');
  await next('looping');
  write('lib/size.ts', 'export const size = 100.0;');
  expect(await next()).toContain('Nothing moved since the last run.');
  write('bt.config.json', '{ "strategy": "mine.ts", "data": "p*.csv", "cash": 5000 }');
  expect(await next()).toMatch(/End value +10,300.00 → 5,300.00/);
  write('prices2.csv', readFileSync(at('prices.csv'), 'utf8'));
  expect(await next()).toContain('Mine on prices, prices2');
  await stop();
  expect(watcher!.exitCode).toBe(0);
});

test('standard input cannot be watched', () => {
  expect(bt(['run', 'SmaCross', '--data', '-', '--watch']).stderr).toMatch(
    /cannot read standard input again/,
  );
});

test('--open hands the report to BROWSER, and says so if that cannot start', async () => {
  project();
  expect(bt(['run', '--open'], { BROWSER: at('browser'), TMPDIR: folder() }).status).toBe(0);
  await until(() => existsSync(at('opened.txt')) && readFileSync(at('opened.txt'), 'utf8').endsWith('\n'));
  expect(readFileSync(readFileSync(at('opened.txt'), 'utf8').trim(), 'utf8')).toContain('Backtest report');
  expect(bt(['run', '--open', '--report', 'r.html'], { BROWSER: at('absent') })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Open r.html yourself'),
  });
});

describeInBrowser('an open report', (open) => {
  test('reloads after each run, and is a plain report once the watch ends', async () => {
    project();
    const next = watch('--report', 'r.html', '--open');
    await next();
    // `open` lets a page load nothing, but this one loads the file beside it.
    write('blank.html', '');
    const page = await (await open(at('blank.html'))).context().newPage();
    await page.goto(pathToFileURL(at('r.html')).href);
    expect(await page.textContent('.headline')).toContain('10,100.00');
    write('lib/size.ts', 'export const size = 200;');
    await page.getByText('10,200.00').first().waitFor();
    await page.close();
    await stop();
    expect(readFileSync(at('opened.txt'), 'utf8')).toMatch(/^[^\n]*r\.html\n$/);
    expect(readFileSync(at('r.html'), 'utf8')).not.toContain('watch.js');
    expect(readdirSync(folder()).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});
