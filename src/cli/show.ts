import type { Command } from 'commander';
import { readResult, resultFileAt, withNotices } from '../report/files/result-json.js';
import { analyzerLines, summaryOf } from '../report/summary.js';
import { DEFAULT_ANALYZERS } from '../setup/run-spec.js';
import { printJson, printLines, printNotices } from './output.js';

export function registerShow(program: Command): void {
  program
    .command('show')
    .description('print a stored run or sweep')
    .argument('<result>', 'the folder or file that --out wrote')
    .option('--json', 'print it as JSON')
    .action(show);
}

async function show(path: string, { json }: { json?: boolean }): Promise<void> {
  const file = resultFileAt(path);
  const stored = readResult(file);
  const result = withNotices(stored);
  const isUsual =
    String(Object.keys(result.analyzers)) === String(DEFAULT_ANALYZERS.map(({ params }) => params._name));
  if (json) printJson(stored);
  else printLines([...summaryOf(result), ...(isUsual ? [] : analyzerLines(result))]);
  printNotices(result.notices);
}
