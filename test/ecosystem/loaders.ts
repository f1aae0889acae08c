import { copyFileSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Project } from './installed.js';

const BT = 'node_modules/cerebro-ts/bin/bt.js';
export const RUN = `new bt.Cerebro({ quiet: true }).adddata(new bt.feeds.CSVData({ dataname: 'aapl.csv' }))`;
export const SWEEP = `bt.optimize({ strategy: 'strategy.ts', data: 'aapl.csv', params: { fast: [10, 12] }, jobs: 2 })
  .then(({ runs }) => runs.find(({ params }) => params.fast === 10).analyzers.trades.total.closed)`;

/** The ways in which a program for Node may come by the package. */
export function describeLoaders({ scratch, path, write, start, node }: Project): void {
  const requiresModules = () => node('--print', 'process.features.require_module') === 'true\n';

  test('import and require give one copy, also where Node cannot require an ES module', () => {
    write(
      'both.mjs',
      `import { createRequire } from 'node:module'; import * as bt from 'cerebro-ts';
      const required = createRequire(import.meta.url)('cerebro-ts');
      console.log([...Object.keys(bt), ...Object.keys(required)].filter((name) => bt[name] !== required[name]));`,
    );
    const flags = requiresModules() ? ['--no-experimental-require-module'] : [];
    expect(node(...flags, 'both.mjs')).toBe('[]\n');
  });

  test("a program gets its own Luxon's values", () => {
    const code = `console.log(${RUN}.run()[0].data.datetime.datetime() instanceof DateTime);`;
    write('luxon.cjs', `const bt = require('cerebro-ts'); const { DateTime } = require('luxon'); ${code}`);
    write('luxon.mjs', `import * as bt from 'cerebro-ts'; import { DateTime } from 'luxon'; ${code}`);
    expect([node('luxon.cjs'), node('luxon.mjs')]).toEqual(['true\n', `${requiresModules()}\n`]);
  });

  test('under bt, a package that loads the library by itself gets the same copy', () => {
    write('node_modules/base/package.json', '{ "type": "module", "exports": "./main.js" }');
    write('node_modules/base/main.js', `export { Strategy } from 'cerebro-ts';`);
    write(
      'late.ts',
      `export let name = 'base'; export default class extends (await import(name)).Strategy {}`,
    );
    expect(JSON.parse(node(BT, 'run', 'late.ts', '--data', 'aapl.csv', '--json')).bars).toBe(1260);
  });

  test.each(['cjs', 'esm'] as const)('a server bundled as %s', (format) => {
    write(
      'server.ts',
      `import * as bt from 'cerebro-ts';
      const cerebro = ${RUN}.addstrategy(bt.strategies.SmaCross);
      cerebro.broker.setcommission({ commission: 0.001 });
      console.log(cerebro.run()[0].data.datetime.datetime().year);
      ${SWEEP}.then((closed) => console.log(closed, !!cerebro.plot({ file: 'plot.html' })), (error) => console.log(error.message));`,
    );
    const name = `server.${format === 'cjs' ? 'cjs' : 'mjs'}`;
    const options = { bundle: true, platform: 'node', format, logLevel: 'silent' } as const;
    expect(
      buildSync({ entryPoints: [path('server.ts')], outfile: path(`out/${name}`), ...options }).warnings,
    ).toEqual([]);
    expect(node(`out/${name}`)).toBe('2018\n26 true\n');
    expect(readFileSync(path('plot.html'), 'utf8')).toContain('<title>SmaCross');

    copyFileSync(path(`out/${name}`), join(scratch, name));
    expect(node(join(scratch, name))).toMatch(/^2018\n.*Mark cerebro-ts as external/);
  });

  test('an uncaught error shows readable code, and with source maps the source', () => {
    write('fails.mjs', `import * as bt from 'cerebro-ts'; new bt.Cerebro().broker.setcash('much');`);
    const [, shown] = start(['fails.mjs']).stderr.split('\n');
    expect(shown).toMatch(/^ +\w+ new BacktestError\(.{0,100}$/);
    const [place, mapped] = start(['--enable-source-maps', 'fails.mjs']).stderr.trim().split('\n');
    expect([place, mapped]).toEqual([
      expect.stringMatching(/src.\w+.[\w-]+\.ts:\d+$/),
      expect.stringContaining('new BacktestError('),
    ]);
  });

  test('the code cache serves only the code that it was made from', () => {
    const dist = path('node_modules/cerebro-ts/dist');
    const run = () => node(BT, 'run', 'strategy.ts', '--data', 'aapl.csv');
    const first = run();
    const [version] = readdirSync(join(dist, '.cache'));
    const cacheOf = (name: string) => join(dist, '.cache', version, name);
    const sources = readdirSync(cacheOf('')).map((name) => [name, readFileSync(join(dist, name), 'utf8')]);
    // V8 itself compares only the length.
    for (const [name, text] of sources)
      writeFileSync(join(dist, name), text.replaceAll('Total return', 'Whole return'));
    expect(run()).toBe(first.replace('Total return', 'Whole return'));

    for (const [name] of sources) truncateSync(cacheOf(name), statSync(cacheOf(name)).size - 100);
    expect(run()).toBe(first.replace('Total return', 'Whole return'));
  });

  test('a long run takes the code cache as it is', () => {
    const minute = (i: number) => `${new Date(6e4 * i).toISOString()},${100 + (i % 50)}`;
    writeFileSync(
      path('long.csv'),
      ['time,close', ...Array.from({ length: 100_000 }, (_, i) => minute(i))].join('\n'),
    );
    const cache = path('node_modules/cerebro-ts/dist/.cache');
    const filesAfterRun = () => {
      node(BT, 'run', 'strategy.ts', '--data', 'long.csv');
      const names = readdirSync(cache, { recursive: true })
        .map(String)
        .filter((name) => name.endsWith('.cjs'));
      return names.map((name) => [name, statSync(join(cache, name)).mtimeMs]);
    };
    const first = filesAfterRun();
    expect(first).not.toEqual([]);
    expect(filesAfterRun()).toEqual(first);
  });

  test('the manual and the licences of bundled code are shipped', () => {
    expect(readdirSync(path('node_modules/cerebro-ts/docs'))).toContain('strategies.md');
    const licences = readFileSync(path('node_modules/cerebro-ts/dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
    for (const name of ['fancy-canvas', 'lightweight-charts', 'commander', 'acorn'])
      expect(licences).toMatch(new RegExp(`^${name} [\\d.]+ \\(.+\\)\n\n.{500}`, 'ms'));
  });
}
