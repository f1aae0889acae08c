// What needs Node's own loader, which Jest replaces.
import { copyFileSync, mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { userFolder } from '../cli/bt.js';
import { AAPL, ROOT } from '../support.js';

const { bt, folder, json, write } = userFolder();

function strategyWith(top: string, params: string): void {
  const body = `export default class extends Strategy { static params = ${params}; }`;
  write('mine.ts', `import { Strategy } from 'cerebro-ts';\n${top}\n${body}`);
}

test('import(variable) and import.meta.resolve find a package beside the file', () => {
  write('node_modules/new/package.json', '{ "exports": { "import": "./main.mjs" } }');
  write('node_modules/new/main.mjs', 'export const size = 7;');
  strategyWith(
    `export let name = 'new'; const { size } = await import(name);`,
    `{ size, url: import.meta.resolve('new') }`,
  );
  const url = pathToFileURL(join(realpathSync(folder()), 'node_modules/new/main.mjs')).href;
  expect(json('run', 'mine.ts', '--data', AAPL).params).toEqual({ size: 7, url });
});

test('an import that fails names the file', () => {
  strategyWith(`export let name = 'nowhere'; await import(name);`, '{}');
  const { status, stderr } = bt(['run', 'mine.ts', '--data', AAPL]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^Error: Cannot find package 'nowhere'.*mine\.ts\n/),
  ]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('native add-ons load, by their path and through a package', () => {
  const scope = join(ROOT, 'node_modules/@swc');
  const addOn = readdirSync(scope, { recursive: true, encoding: 'utf8' }).find((name) =>
    name.endsWith('.node'),
  );
  mkdirSync(join(folder(), 'node_modules/fast/build'), { recursive: true });
  copyFileSync(join(scope, addOn), join(folder(), 'node_modules/fast/build/fast.node'));
  write('node_modules/fast/package.json', '{}');
  write('node_modules/fast/binding.gyp', '{}');
  write('node_modules/fast/index.js', `module.exports = require(module.path + '/build/fast.node');`);
  strategyWith(
    `import fast from 'fast'; const direct = require('./node_modules/fast/build/fast.node');`,
    '{ kinds: [typeof fast.parseSync, typeof direct.parseSync] }',
  );
  expect(json('run', 'mine.ts', '--data', AAPL).params.kinds).toEqual(['function', 'function']);
});

test('--param sets a Decimal, a DateTime and a Duration', () => {
  strategyWith(
    `import { Decimal } from 'decimal.js'; import { DateTime, Duration } from 'luxon';`,
    '{ risk: new Decimal(1), from: DateTime.utc(2020), hold: Duration.fromMillis(1) }',
  );
  const flags = ['risk=0.25', 'from=2015-01-02', 'hold=3 days'].flatMap((each) => ['--param', each]);
  expect(json('run', 'mine.ts', '--data', AAPL, ...flags).params).toEqual({
    risk: '0.25',
    from: '2015-01-02T00:00:00.000Z',
    hold: 'P3D',
  });
});
