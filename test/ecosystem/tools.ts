import { join } from 'node:path';
import type { Project } from './installed.js';
import { RUN, SWEEP } from './loaders.js';

const BARS = `${RUN}.addstrategy(bt.strategies.SmaCross).run()[0].datetime.length`;

/** The tools that load a program's modules in their own way. */
export function describeTools({ scratch, write, tool }: Project): void {
  test.each(['cts', 'mts'])('optimize() takes a strategy file under tsx, from a .%s file', (ending) => {
    write(`sweep.${ending}`, `import * as bt from 'cerebro-ts'; ${SWEEP}.then(console.log);`);
    expect(tool('tsx/dist/cli.mjs', `sweep.${ending}`)).toBe('26\n');
  });

  test.each([
    [
      'Jest',
      `const bt = require('cerebro-ts');`,
      'jest/bin/jest.js',
      `--cacheDirectory=${join(scratch, 'jest')}`,
    ],
    [
      'Vitest',
      `import * as bt from 'cerebro-ts'; import { expect, test } from 'vitest';`,
      'vitest/vitest.mjs',
      'run',
    ],
  ])('%s with its default set-up', (name, imports, program, flag) => {
    write(
      `${name}-user.test.js`,
      `${imports} test('runs', async () => { expect([${BARS}, await ${SWEEP}]).toEqual([1260, 26]); }, 60_000);`,
    );
    expect(
      JSON.parse(tool(program, flag, `${name}-user`, name === 'Jest' ? '--json' : '--reporter=json')),
    ).toMatchObject({
      numPassedTests: 1,
      success: true,
    });
  });

  test('the types serve both kinds of module', () => {
    const code = `import * as bt from 'cerebro-ts'; export const cerebro: bt.Cerebro = ${RUN};`;
    write('typed.cts', code);
    write(
      'typed.mts',
      `${code} import { cerebro as other } from './typed.cjs'; export const same: bt.Cerebro = other;`,
    );
    const options = [
      '--strict',
      '--noEmit',
      '--target',
      'es2022',
      '--skipLibCheck',
      '--lib',
      'es2023',
      '--module',
      'node16',
    ];
    expect(tool('typescript/bin/tsc', ...options, 'typed.mts')).toBe('');
  });
}
