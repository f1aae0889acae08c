// Installs the package outside the checkout, from its tarball and from its git URL, and uses it as a user would.
// It needs the npm registry. The git URL gives the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NEEDED = /^(package\.json|README\.md|LICENSE|(bin|data|examples)\/.*|dist\/.*(?<!\.map))$/;
const DATA = 'node_modules/cerebro-ts/data/aapl.csv';
const PROGRAM = `
import * as bt from 'cerebro-ts';
const cerebro = new bt.Cerebro()
  .adddata(new bt.feeds.CSVData({ dataname: '${DATA}' }))
  .addstrategy(bt.strategies.SmaCross)
  .addanalyzer(bt.analyzers.SQN, { _name: 'sqn' });
console.log(cerebro.run()[0].analyzers.sqn.get_analysis().trades);
cerebro.plot({ file: 'plot.html' });
`;

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const scratch = mkdtempSync(join(tmpdir(), 'cerebro-package-'));

function check(label, source) {
  const cwd = join(scratch, label);
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  const bt = (...args) => run(join(cwd, 'node_modules/.bin/bt'), ...args);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  run('npm', 'install', '--prefer-offline', source);

  bt('init', 'strategy.ts');
  const result = JSON.parse(bt('run', 'strategy.ts', '--data', DATA, '--report', 'report.html', '--json'));
  assert.equal(result.analyzers.trades.total.closed, 26);
  const sweep = JSON.parse(
    bt('optimize', 'strategy.ts', '--data', DATA, '--param', 'fast=5,10', '--jobs', '2', '--json'),
  );
  assert.equal(sweep.runs.length, 2);

  for (const file of ['program.js', 'program.ts']) writeFileSync(join(cwd, file), PROGRAM);
  assert.equal(run(process.execPath, 'program.js').trim(), '26');
  assert.equal(readdirSync(cwd).filter((file) => file.endsWith('.html')).length, 2);
  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    const options = [
      '--strict',
      '--noEmit',
      '--target',
      'es2022',
      '--module',
      module,
      '--moduleResolution',
      resolution,
    ];
    run(process.execPath, tsc, ...options, 'program.ts', 'strategy.ts');
  }
  console.log(`The package works when installed from its ${label}.`);
}

try {
  // The build has been done, and would print into the JSON.
  const packed = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', scratch], {
    encoding: 'utf8',
  });
  const [{ filename, files }] = JSON.parse(packed.slice(packed.search(/^\[/m)));
  assert.deepEqual(
    files.map(({ path }) => path).filter((path) => !NEEDED.test(path)),
    [],
  );
  check('tarball', join(scratch, filename));
  check('repository', `git+${pathToFileURL(process.cwd()).href}`);
} catch (error) {
  console.error(error.stdout ?? '', error.stderr ?? '');
  throw error;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
