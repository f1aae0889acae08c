import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { checkFile } from '../../src/lint/check-file.js';
import { bundleFile } from '../../src/setup/bundle.js';
import { userFolder } from '../cli/bt.js';
import { ROOT } from '../support.js';
import { strategyWith } from './support.js';

const { bt, folder, write } = userFolder();

test('a sound strategy passes in an empty folder, with the packages that it is lent', () => {
  const imports = `import { DateTime } from 'luxon'; import { Decimal } from 'decimal.js'; import { EOL } from 'node:os';`;
  const members = `stop() { console.log(DateTime.utc().year, new Decimal(1).plus(1), EOL, process.pid, import.meta.dirname); }`;
  write('mine.ts', strategyWith(members, imports));
  expect(bt(['check', 'mine.ts'])).toMatchObject({
    status: 0,
    stdout: 'No slips or type errors in mine.ts.\n',
  });
  expect(readdirSync(folder())).toEqual(['mine.ts']);
});

test("slips and type errors, under the user's tsconfig.json", () => {
  const compilerOptions = { module: 'preserve', target: 'es2022', strict: true, noUnusedLocals: true };
  write(
    'tsconfig.json',
    JSON.stringify({
      compilerOptions: { ...compilerOptions, outDir: 'out', paths: { '@lib/*': ['./lib/*'] } },
    }),
  );
  write('ambient.d.ts', 'declare const LIMIT: number;');
  write('unrelated.ts', 'export const wrong: number = "text";');
  write('lib/size.ts', 'const unused = 1;\nexport const size = String(typeof LIMIT);');
  write(
    'mine.ts',
    `import { Strategy } from 'cerebro-ts'; import { size } from '@lib/size';
    export default class extends Strategy { next() {
      if (!this.position) this.buy({ size });
    } }`,
  );
  const { status, stdout } = bt(['check', 'mine.ts', '--json']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).notices.map(({ code, message }) => `${code} ${message}`)).toEqual([
    expect.stringMatching(/^always-true mine.ts:3: /),
    expect.stringMatching(/^type-error lib.size.ts:1: 'unused' is declared/),
    expect.stringMatching(/^type-error mine.ts:3: Type 'string' is not assignable to type 'number/),
  ]);
});

test('without typescript it gives the slips, and says how to install it', () => {
  const installed = join(folder(), 'node_modules');
  for (const name of ['bin', 'dist', 'package.json'])
    cpSync(join(ROOT, name), join(installed, 'cerebro-ts', name), {
      recursive: true,
      filter: (path) => !path.endsWith('.cache'),
    });
  for (const name of readdirSync(join(ROOT, 'node_modules')).filter((each) => each !== 'typescript'))
    symlinkSync(join(ROOT, 'node_modules', name), join(installed, name));
  write('mine.ts', strategyWith('next() { if (this.length) this.buy(); }'));
  const args = ['--no-global-search-paths', join(installed, 'cerebro-ts/bin/bt.js'), 'check', 'mine.ts'];
  expect(spawnSync(process.execPath, args, { cwd: folder(), encoding: 'utf8' })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^mine.ts:5: this.length is undefined.*\n1 finding.\n$/),
    stderr: expect.stringContaining('npm install --save-dev typescript'),
  });
});

test.each([
  [strategyWith('next() { throw new Error(String(this.data.lines.score.get(0))); }'), []],
  [strategyWith('next() { return this.data.score; }'), [/^warning unknown-member .*this.data.lines.score/]],
  [strategyWith('notifyTrade() {}'), [/^warning set-up .*Rename it to notify_trade/]],
  [
    strategyWith(`spy = this.getdatabyname('spy');`),
    [/^note unchecked .*mine.ts:5: Without its prices, Mine/],
  ],
  [`import { Strateggy } from 'cerebro-ts'; export default Strateggy;`, [/^warning set-up .*"Strategy"/]],
  [`throw new Error('A program is not started.');`, []],
])('without prices: %#', async (code, expected) => {
  write('mine.ts', code);
  const notices = await checkFile(await bundleFile(join(folder(), 'mine.ts')));
  expect(notices.map(({ level, code, message }) => `${level} ${code} ${message}`)).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
});
