import { constants, copyFileSync, mkdirSync } from 'node:fs';
import { dirname, extname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { BacktestError, messageOf } from '../base/errors.js';
import { packageFile } from '../platform/package.js';
import { initProject } from './init-project.js';
import { printLines } from './output.js';

export function registerInit(program: Command): void {
  program
    .command('init')
    .description('write a starter strategy, or a whole project')
    .argument('[file]', 'the .ts file to make', 'strategy.ts')
    .option('--project <folder>', 'make a whole project: settings, sample prices, a test and a tsconfig too')
    .action(init);
}

function init(wanted: string, { project }: { project?: string }): void {
  const file = extname(wanted) === '' ? `${wanted}.ts` : wanted;
  if (!/\.m?ts$/.test(file))
    throw new BacktestError(`The starter is TypeScript, so ${file} will not do. End the name with .ts.`);
  if (project !== undefined) {
    initProject(project, file);
    const steps = [`  cd ${quoted(project)}`, '  npx bt run', '  npx bt run --watch --open', '  npm test'];
    return printLines([
      `Wrote a project to ${project}. Its settings are in bt.config.json. Try:`,
      '',
      ...steps,
    ]);
  }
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
  printLines([
    `Wrote ${file}. Try it on the sample prices:`,
    '',
    `  npx bt run ${quoted(file)} --data ${quoted(nearby.length < sample.length ? nearby : sample)}`,
  ]);
}

function quoted(path: string): string {
  return /^[\w./\\:@-]+$/.test(path) ? path : JSON.stringify(path);
}
