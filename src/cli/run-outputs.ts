// The flags of `bt run` that write files.
import type { Command } from 'commander';
import { BacktestError, messageOf } from '../base/errors.js';
import { isPlainObject } from '../checks/values.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { outFiles, writeOutFolder } from '../report/files/out-folder.js';
import { documentOf, type ResultDocument } from '../report/files/result-json.js';
import { plot } from '../report/plot.node.js';
import { runResultOf } from '../report/run-result.js';
import { checkTargets } from '../report/targets.js';
import { type ClassSource, filesOf } from '../setup/class-source.js';
import type { RunSpec } from '../setup/run-spec.js';
import { ratesFileOf } from './broker-flags.js';
import { printRemark } from './output.js';
import { usedSettings } from './settings/in-use.js';
import { paramText } from './settings/keys.js';
import { originOf } from './settings/origin.js';

export interface OutputFlags {
  report?: string;
  out?: string;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('--out <folder>', 'write result.json, and the trades, orders, equity and PyFolio tables as CSV')
    .option('--report <file>', 'write an HTML report that works offline');
}

/** The strategy and its plug-ins. */
export function sourcesOf({ strategy, sizer, analyzers }: RunSpec): ClassSource[] {
  return [strategy, ...(sizer ? [sizer.source] : []), ...analyzers.map(({ source }) => source)];
}

/** The user's code, with all that it imports, and the price files. */
export function filesRead(spec: RunSpec, feeds: readonly DataFeed[]): string[] {
  return [...sourcesOf(spec).flatMap(filesOf), ...feeds.flatMap((feed) => feed.files), ...ratesFiles()];
}

/** The files of exchange rates, which are no feeds of the run. */
function ratesFiles(): string[] {
  const { values } = usedSettings();
  const holders = [values, ...[values.data].flat().filter(isPlainObject)];
  return holders.flatMap(({ fx }) => (typeof fx === 'string' && ratesFileOf(fx)) || []);
}

/** What no output may replace: those files and the settings. */
export function inputsOf(spec: RunSpec, feeds: readonly DataFeed[]): string[] {
  return [...filesRead(spec, feeds), ...(usedSettings().file?.files ?? [])];
}

/** The files of the run that was checked last. */
let checked: readonly string[] = [];

/** Refuses a bad path before the run, so that no run is wasted on it. */
export function checkOutputs({ report, out }: OutputFlags, spec: RunSpec, feeds: readonly DataFeed[]): void {
  const targets = [...(report === undefined ? [] : [report]), ...(out === undefined ? [] : outFiles(out))];
  if (targets.length === 0) return;
  checkTargets(targets, inputsOf(spec, feeds));
  checked = filesRead(spec, feeds);
}

/** If one output cannot be written, the other still is. */
export function writeOutputs(
  { report, out }: OutputFlags,
  strategy: Strategy,
  benchmark?: DataFeed,
  result?: ResultDocument,
): void {
  const failures: unknown[] = [];
  const attempt = (write: () => void, what: string): void => {
    try {
      write();
      printRemark(`Wrote ${what}`);
    } catch (error) {
      failures.push(error);
    }
  };
  if (out !== undefined)
    attempt(
      () => writeOutFolder(out, strategy, benchmark, result ?? resultOf(strategy, benchmark)),
      `the result and its tables to ${out}`,
    );
  if (report !== undefined)
    attempt(() => plot([strategy], { file: report }, benchmark), `the report to ${report}`);
  if (failures.length > 1) throw new BacktestError(failures.map(messageOf).join('\n'));
  if (failures.length > 0) throw failures[0];
}

/** The result of the run that `checkOutputs` was given. A param that was given a range is recorded as it was chosen. */
function resultOf(strategy: Strategy, benchmark?: DataFeed): ResultDocument {
  const { values } = usedSettings();
  const chosen = Object.entries(strategy.p).filter(([name]) => Object.hasOwn(values.param ?? {}, name));
  const params = Object.fromEntries(chosen.map(([name, value]) => [name, paramText(value)]));
  return documentOf(runResultOf(strategy, benchmark), originOf(values.strategy, params, checked));
}
