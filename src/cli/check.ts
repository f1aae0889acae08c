import type { Command } from 'commander';
import { BacktestError } from '../base/errors.js';
import { messagesOf, type Notice, noticeLine, warningsFirst } from '../base/notices.js';
import { plural } from '../base/text.js';
import { sourceOf } from '../setup/class-source.js';
import { printJson, printLines, reserveStdout } from './output.js';

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('find slips and type errors in a strategy, without running it')
    .argument('<files...>', 'the .ts or .js files of strategies, analyzers or indicators')
    .option('--json', 'print the findings as JSON')
    .action(check);
}

async function check(files: string[], { json }: { json?: boolean }): Promise<void> {
  if (json) reserveStdout();
  const { distinct } = await import('../lint/slips.js');
  const { checkFile } = await import('../lint/check-file.js');
  const { findTsc, typeErrors } = await import('../lint/type-check.js');
  const found: Notice[] = [];
  let lacksTypeScript = false;
  for (const file of files) {
    const source = await sourceOf('strategy', file);
    if (typeof source === 'string')
      throw new BacktestError(`${source} is built in. Give a file of your own.`);
    const tsc = findTsc(file);
    lacksTypeScript ||= tsc === undefined;
    found.push(...(await checkFile(source)), ...(tsc === undefined ? [] : typeErrors(file, tsc)));
  }
  const notices = warningsFirst(distinct(found));
  const count = notices.filter(({ level }) => level === 'warning').length;
  if (json) printJson({ notices, warnings: messagesOf(notices) });
  else {
    const lines = notices.map((notice) => (notice.level === 'warning' ? notice.message : noticeLine(notice)));
    const clean = `No ${lacksTypeScript ? 'slips' : 'slips or type errors'} in ${files.join(', ')}.`;
    printLines([...lines, count > 0 ? `${plural(count, 'finding')}.` : clean]);
  }
  if (lacksTypeScript) {
    throw new BacktestError(
      'The types were not checked, since typescript is not installed. Run: npm install --save-dev typescript',
    );
  }
  if (count > 0) process.exitCode = 1;
}
