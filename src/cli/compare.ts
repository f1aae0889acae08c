import type { Command } from 'commander';
import { messagesOf, warningsFirst } from '../base/notices.js';
import { writeWholeFile } from '../platform/whole-file.js';
import { compareReport } from '../report/html/compare-report.js';
import { describeRuns, holdingsOf, noticesOfRuns, runTableLines, runTableOf } from '../report/run-table.js';
import { checkTargets } from '../report/targets.js';
import { BENCHMARK_FLAG } from './backtest.js';
import { type CompareFlags, isStored, playEntries, storedEntry } from './compare-entries.js';
import { readAssignment } from './flag-values.js';
import { printJson, printLines, printNotices, printRemark, reserveStdout } from './output.js';
import { addRunFlags } from './run-flags.js';
import { usedSettings } from './settings/in-use.js';
import { redoNotices } from './settings/origin.js';

export function registerCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('put strategies or stored results side by side')
    .argument(
      '<runs...>',
      'each a strategy, perhaps with :param=value,param=value, or a folder that --out wrote',
    )
    .optionsGroup('Strategies:')
    .option('--param <name=value>', 'set a param of each strategy that has it (repeatable)', readAssignment)
    .optionsGroup('Output:')
    .option(...BENCHMARK_FLAG)
    .option('--json', 'print every result as JSON')
    .option('--report <file>', 'write an HTML page with the curves together');
  addRunFlags(command).action(compare);
  // Stored results need no prices.
  command.options.find(({ long }) => long === '--data')!.makeOptionMandatory(false);
}

async function compare(labels: string[], flags: CompareFlags, command: Command): Promise<void> {
  const strategies = labels.filter((label) => !isStored(label));
  if (labels.length < 2) command.error('error: give two or more strategies or results to compare');
  if (strategies.length > 0 && flags.data === undefined)
    command.error(`error: ${strategies[0]} is not a stored result, so it needs prices. Add --data.`);
  if (flags.json) reserveStdout();
  const { file } = usedSettings();
  const stored = labels.filter(isStored).map(storedEntry);
  const kept = [...(file?.files ?? []), ...stored.flatMap(({ files }) => files)];
  if (flags.report !== undefined) checkTargets([flags.report], kept);
  const played = strategies.length > 0 ? await playEntries(strategies, flags, command) : [];
  const entries = labels.map((label) => (isStored(label) ? stored : played).shift()!);

  const runs = entries.map(({ result }) => result);
  const notices = warningsFirst([...redoNotices(), ...noticesOfRuns(runs)]);
  const [subtitle, table, warnings] = [describeRuns(runs), runTableOf(runs), messagesOf(notices)];
  const source = file && strategies.length > 0 ? [`Settings from ${file.path}`] : [];
  if (flags.json) source.forEach(printRemark);
  if (flags.json) printJson({ runs, notices, warnings });
  else printLines([subtitle, ...source, '', ...runTableLines(table)]);
  printNotices(notices);
  if (flags.report === undefined) return;

  const curves = entries.map((entry) => entry.curves());
  const lines = [
    ...runs.map(({ label }, i) => ({ label, curve: curves[i]?.own })),
    ...holdingsOf(runs).map(({ label, run }) => ({ label, curve: curves[runs.indexOf(run)]?.held })),
  ];
  writeWholeFile(flags.report, compareReport({ subtitle, table, notices }, lines));
  printRemark(`Wrote the report to ${flags.report}`);
}
