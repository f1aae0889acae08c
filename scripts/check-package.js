// Installs the package outside the checkout, from its tarball and from its git URL, and uses it as a user would.
// It needs the npm registry. The git URL gives the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NEEDED = /^(package\.json|README\.md|LICENSE|(bin|data|docs|examples)\/.*|dist\/[^.].*)$/;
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
const WRONG = "import { Cerebro } from 'cerebro-ts'; new Cerebro({ quiet: 'yes' });";

const { resolve } = createRequire(import.meta.url);
const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'cerebro-package-'));

/** Makes a project with a package in it, and gives its folder. */
function install(label, source) {
  const cwd = join(scratch, label);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  execFileSync('npm', ['install', '--prefer-offline', source], { cwd, stdio: 'pipe' });
  return cwd;
}

/** A run with a report, a sweep on threads and a program. `PATH` chooses the Node that does them. */
function checkMainJob(cwd, PATH = process.env.PATH) {
  const options = { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, PATH } };
  const bt = (...args) => execFileSync(join(cwd, 'node_modules/.bin/bt'), args, options);
  for (const file of ['strategy.ts', 'report.html', 'plot.html']) rmSync(join(cwd, file), { force: true });
  bt('init', 'strategy.ts');
  const result = JSON.parse(bt('run', 'strategy.ts', '--data', DATA, '--report', 'report.html', '--json'));
  assert.equal(result.analyzers.trades.total.closed, 26);
  const sweep = JSON.parse(
    bt('optimize', 'strategy.ts', '--data', DATA, '--param', 'fast=5,10', '--jobs', '2', '--json'),
  );
  assert.equal(sweep.runs.length, 2);
  writeFileSync(join(cwd, 'program.js'), PROGRAM);
  assert.equal(execFileSync('node', ['program.js'], options).trim(), '26');
  assert.equal(readdirSync(cwd).filter((file) => file.endsWith('.html')).length, 2);
}

function checkTypes(cwd) {
  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  for (const module of ['nodenext', 'preserve']) {
    const options = ['--strict', '--noEmit', '--target', 'es2022', '--module', module];
    const args = [resolve('typescript/bin/tsc'), ...options, 'program.ts', 'strategy.ts'];
    execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  }
}

/** `bt check` with the newest TypeScript, as its own advice installs it. */
function checkNewestTypeScript(cwd) {
  const check = (file) =>
    execFileSync('node_modules/.bin/bt', ['check', file], { cwd, encoding: 'utf8', stdio: 'pipe' });
  assert.throws(() => check('strategy.ts'), /npm install --save-dev typescript/);
  execFileSync('npm', ['install', '--prefer-offline', '--save-dev', 'typescript'], { cwd, stdio: 'pipe' });
  check('strategy.ts');
  writeFileSync(join(cwd, 'wrong.ts'), WRONG);
  assert.throws(() => check('wrong.ts'), { status: 1, stdout: /^wrong\.ts:\d+: Type 'string'/ });
}

function megabytesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => lstatSync(join(folder, name)));
  // esbuild's executable has two names.
  const sizes = [...new Map(files.map(({ ino, size }) => [ino, size])).values()];
  return (sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(1);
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
  const tarball = install('tarball', join(scratch, filename));
  const INSTALLED_PACKAGES = join(tarball, 'node_modules');
  console.log(`Installed with its dependencies, the package takes ${megabytesIn(INSTALLED_PACKAGES)} MB.`);
  execFileSync(process.execPath, [resolve('jest/bin/jest'), 'test/ecosystem/packed'], {
    env: { ...process.env, INSTALLED_PACKAGES },
    stdio: 'inherit',
  });
  checkMainJob(tarball);
  checkNewestTypeScript(tarball);
  console.log('It works when installed from its tarball.');

  // That package is only Node's executable.
  const oldest = `${engines.node.replace('>=', '')}.0.0`;
  checkMainJob(
    tarball,
    join(install('node', `node-${process.platform}-${process.arch}@${oldest}`), 'node_modules/.bin') +
      delimiter +
      process.env.PATH,
  );
  console.log(`It works on Node ${oldest}.`);

  const repository = install('repository', `git+${pathToFileURL(process.cwd()).href}`);
  checkMainJob(repository);
  console.log('It works when installed from its repository.');

  [tarball, repository].forEach((folder) => checkTypes(folder));
  console.log('Its declarations compile without skipLibCheck.');
} catch (error) {
  console.error(error.stdout ?? '', error.stderr ?? '');
  throw error;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
