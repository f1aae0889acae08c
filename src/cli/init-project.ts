// `bt init --project`: a folder that an editor and `npm test` work in at once, with nothing to download.
import { lstatSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BacktestError } from '../base/errors.js';
import { packageFile } from '../platform/package.js';
import { WholeFile } from '../platform/whole-file.js';
import { cannotWrite } from '../platform/write-all.js';
import { checkTargets } from '../report/targets.js';

const TEST = `import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

/** The result of "bt run" with the settings in bt.config.json and these flags. */
function run(flags = [], input = '') {
  const args = ['node_modules/cerebro-ts/bin/bt.js', 'run', '--json', ...flags];
  return JSON.parse(execFileSync(process.execPath, args, { input, stdio: 'pipe', maxBuffer: Infinity }));
}

test('it trades the sample prices without a warning', () => {
  const { performance, notices } = run();
  assert.ok(performance.trades > 0);
  assert.deepEqual(notices.filter(({ level }) => level === 'warning'), []);
});

test('it buys when prices turn up, and sells when they turn down', () => {
  const closes = [103, 102, 101, 100, 101, 102, 103, 104, 105, 104, 103, 102];
  const prices = ['date,close', ...closes.map((close, day) => \`2024-01-\${10 + day},\${close}\`)].join('\\n');
  const { analyzers } = run(['--data', '-', '--param', 'fast=2', '--param', 'slow=3', '--analyzer', 'TradeList'], prices);
  const trades = analyzers.tradelist.closed.map((trade) => [trade.entry_time, trade.exit_time]);
  assert.deepEqual(trades, [['2024-01-16', '2024-01-21']]);
});
`;

/** Writes the project, or nothing if one of its files is there already. */
export function initProject(folder: string, strategy: string): void {
  const home = resolve(fileURLToPath(packageFile('.')));
  const texts = Object.entries(filesOf(basename(resolve(folder)), strategy, home));
  const paths = texts.map(([name]) => join(folder, name));
  checkTargets(paths, []);
  const taken = paths.find(exists);
  if (taken)
    throw new BacktestError(
      `${taken} already exists, so nothing was written. Choose an empty or new folder.`,
    );

  const files = paths.map((path) => new WholeFile(path));
  files.forEach((file, i) => file.write(texts[i][1]));
  WholeFile.commitAll(files);
  // These are the links that "npm install" makes for a package in a folder.
  link(join(folder, 'node_modules/cerebro-ts'), home);
  if (process.platform !== 'win32') link(join(folder, 'node_modules/.bin/bt'), '../cerebro-ts/bin/bt.js');
}

function filesOf(name: string, strategy: string, home: string): Record<string, string> {
  const own = (path: string): string => readFileSync(packageFile(path), 'utf8');
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  return {
    'package.json': json({
      name:
        name
          .toLowerCase()
          .replace(/[^a-z\d]+/g, '-')
          .replace(/^-|-$/g, '') || 'backtest',
      private: true,
      type: 'module',
      scripts: { start: 'bt run', watch: 'bt run --watch --open', test: 'node --test strategy.test.js' },
      dependencies: { 'cerebro-ts': `file:${home}` },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'ES2022',
        module: 'nodenext',
        strict: true,
        noImplicitOverride: true,
        noEmit: true,
        skipLibCheck: true,
      },
    }),
    'bt.config.json': json({
      $schema: './node_modules/cerebro-ts/data/bt.config.schema.json',
      strategy,
      data: ['prices/aapl.csv'],
      cash: 10_000,
      commission: 0.001,
    }),
    [strategy]: own('examples/strategy.ts'),
    'strategy.test.js': TEST,
    'prices/aapl.csv': own('data/aapl.csv'),
    'prices/README.md': own('data/README.md'),
    '.gitignore': 'node_modules\nresults\nreport.html\n',
  };
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function link(path: string, target: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (!exists(path)) symlinkSync(target, path, 'junction');
  } catch (error) {
    throw new BacktestError(`${cannotWrite(path, error)} The rest is written: run "npm install" there.`);
  }
}
