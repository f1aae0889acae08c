import { realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as bt from 'cerebro-ts';
import { DateTime } from 'luxon';
import { bundleFile } from '../../src/setup/bundle.js';
import { filesOf, loadClass } from '../../src/setup/class-source.js';
import { loadBundle, locationsOf } from '../../src/setup/load-bundle.js';
import { userFolder } from '../cli/bt.js';

const { folder, write } = userFolder();
const path = (name: string) => join(realpathSync(folder()), name);

/** Compiles the first file, and passes the result through JSON, as on its way to a worker. */
async function compile(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) write(name, text);
  return JSON.parse(JSON.stringify(await bundleFile(path(Object.keys(files)[0]))));
}

const load = async (files: Record<string, string>): Promise<any> => loadBundle(await compile(files));

describe.each([
  ['alone', ''],
  ['with import.meta', 'export const url = import.meta.url;'],
])('a file %s', (_, extra) => {
  test.each([
    [false, 100],
    [true, undefined],
  ])('keeps useDefineForClassFields: %s', async (useDefineForClassFields, size) => {
    const { made } = await load({
      'main.ts': `class A { size = 100 } class B extends A { size!: number } export const made = new B(); ${extra}`,
      'tsconfig.json': JSON.stringify({ compilerOptions: { useDefineForClassFields } }),
    });
    expect(made.size).toBe(size);
  });

  test('keeps a bare import under "sideEffects": false', async () => {
    const { seen } = await load({
      'main.ts': `import './register.js'; export { seen } from './seen.js'; ${extra}`,
      'register.ts': `import { seen } from './seen.js'; seen.push('ran');`,
      'seen.ts': 'export const seen: string[] = [];',
      'package.json': '{ "sideEffects": false }',
    });
    expect(seen).toEqual(['ran']);
  });

  test('follows paths, and gets the running library', async () => {
    const { Strategy, size } = await load({
      'main.ts': `export { Strategy } from 'cerebro-ts'; export { size } from '@lib/size'; ${extra}`,
      'lib/size.ts': 'export const size = await Promise.resolve(3);',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    });
    expect([Strategy, size]).toEqual([bt.Strategy, 3]);
  });

  test('names its own line in an error, and its files', async () => {
    const name = 'é 100% #1/rule.ts';
    const bundle = await compile({
      'main.ts': `#!/usr/bin/env node\nimport { fail } from './${name}';\nfail(); ${extra}`,
      [name]: `import {\n  Order,\n} from 'cerebro-ts';\nexport function fail() {\n  throw new Error(Order.Limit);\n}`,
    });
    const places = locationsOf(await loadBundle(bundle).catch((error) => error));
    expect(places.map(({ line }) => line)).toEqual([5, 3]);
    expect(filesOf(bundle)).toEqual([path('main.ts'), path(name)]);
  });
});

test('every form of import and export', async () => {
  const exports = await load({
    'main.ts': `import fs, { existsSync as exists } from 'fs'; import * as os from 'node:os'; import 'node:path';
      import * as bt from 'cerebro-ts'; export * from 'luxon';
      const text = \`\nimport x from "y";\nexport { x };\n\`;
      export { text as 'a-b' }; export default [fs.existsSync === exists, os.EOL === os.default.EOL, bt.Cerebro];`,
  });
  expect(exports).toEqual({
    'a-b': '\nimport x from "y";\nexport { x };\n',
    default: [true, true, bt.Cerebro],
  });
});

test('a default import of the library names the fix', async () => {
  await expect(load({ 'main.ts': `import bt from 'cerebro-ts'; bt.x();` })).rejects.toThrow('import * as bt');
});

test.each(['module.exports =', 'exports.Mine =', 'exports.default ='])('CommonJS with %s', async (start) => {
  const bundle = await compile({
    'main.cjs': `${start} class Mine extends require('cerebro-ts').Strategy {};`,
  });
  expect((await loadClass('strategy', bundle)).name).toBe('Mine');
});

test('each file knows where it is', async () => {
  const { own, other, text } = await load({
    'main.ts': `export { other } from './lib/other.js'; const { url } = import.meta;
      export const own = [url, import.meta.resolve('./x.csv'), import.meta.resolve('fs')];
      export const text = 'import.meta.url, __dirname and import("./" + name)';`,
    'lib/other.cjs': '',
    'lib/other.ts': 'export const other = [import.meta.dirname, __filename];',
  });
  expect(own).toEqual([...['main.ts', 'x.csv'].map((name) => pathToFileURL(path(name)).href), 'node:fs']);
  expect(other).toEqual([path('lib'), path('lib/other.ts')]);
  expect(text).toBe('import.meta.url, __dirname and import("./" + name)');
});

test('a CommonJS package is lent Luxon and decimal.js, and travels in the bundle', async () => {
  const bundle = await compile({
    'main.ts': `export { made } from 'old';`,
    'node_modules/old/package.json': '{}',
    'node_modules/old/index.js': `const Decimal = require('decimal.js');
      exports.made = [require('luxon').DateTime, new Decimal('0.1').plus('0.2').toNumber(), require('path').sep];
      exports.never = () => require('not-installed');`,
  });
  expect(filesOf(bundle)).toEqual([path('main.ts')]);
  rmSync(path('node_modules'), { recursive: true });
  expect((await loadBundle(bundle)).made).toEqual([DateTime, 0.3, '/']);
});

test.each([
  'name',
  '`./${short}.js`',
  '`./rules/${short}.js`',
  `'./rules/' + short`,
  '`./rules/${short}.ts`',
])('import(%s) finds a file of the user', async (argument) => {
  const rule = `export { Strategy } from 'cerebro-ts';`;
  const { first, again } = await load({
    'main.ts': `export let name = './rules/a.js', short = 'a';
        export const [first, again] = [await import(${argument}), await import(${argument})];`,
    'a.ts': rule,
    'rules/a.ts': rule,
    'rules/notes.md': '# Notes',
    'unrelated.js': 'not code at all',
  });
  expect(first.Strategy).toBe(bt.Strategy);
  expect(again).toBe(first);
});
