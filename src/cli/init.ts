import { constants, copyFileSync, mkdirSync } from 'node:fs';
import { dirname, extname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { BacktestError, messageOf } from '../base/errors.js';
import { packageFile } from '../platform/package.js';
import { printLines } from './output.js';

export function registerInit(program: Command): void {
  program
    .command('init')
    .description('write a starter strategy')
    .argument('[file]', 'the .ts file to make', 'strategy.ts')
    .action(init);
}

function init(wanted: string): void {
  const file = extname(wanted) === '' ? `${wanted}.ts` : wanted;
  if (!/\.m?ts$/.test(file))
    throw new BacktestError(`The starter is TypeScript, so ${file} will not do. End the name with .ts.`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync(packageFile('examples/strategy.ts'), file, constants.COPYFILE_EXCL);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    const exists = code === 'EEXIST' && syscall === 'copyfile';
    throw new BacktestError(
      exists
        ? `${file} already exists, and was left as it is. Choose another name.`
        : `Cannot write ${file} (${messageOf(error)}).`,
    );
  }
  const sample = fileURLToPath(packageFile('data/aapl.csv'));
  const nearby = relative('.', sample);
  const quoted = (path: string): string => (/^[\w./\\:@-]+$/.test(path) ? path : JSON.stringify(path));
  printLines([
    `Wrote ${file}. Try it on the sample prices:`,
    '',
    `  npx bt run ${quoted(file)} --data ${quoted(nearby.length < sample.length ? nearby : sample)}`,
  ]);
}
