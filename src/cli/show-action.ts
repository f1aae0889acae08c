import { closeSync, openSync, readSync } from 'node:fs';
import { BacktestError } from '../base/errors.js';
import { sweepJson, sweepLines } from '../optimize/report/text.js';
import { resultsPath } from '../optimize/results-file.js';
import { readStoredSweep } from '../optimize/stored.js';
import { statOf } from '../platform/destination.js';
import { readResult, resultFileAt, withNotices } from '../report/files/result-json.js';
import { analyzerLines, summaryOf } from '../report/summary.js';
import { isFile } from '../platform/is-file.js';
import { DEFAULT_ANALYZERS } from '../setup/default-analyzers.js';
import { printJson, printLines, printNotices, printRemark } from './output.js';

export async function show(path: string, { json = false }: { json?: boolean }): Promise<void> {
  const [run, sweep] = [resultFileAt(path), resultsPath(path)];
  if (!statOf(path)?.isDirectory()) return isSweep(path) ? showSweep(path, json) : showRun(path, json);
  if (!isFile(run) && !isFile(sweep))
    throw new BacktestError(
      `There is neither ${run} nor ${sweep}. Give a folder or a file that --out wrote.`,
    );
  if (!isFile(run)) return showSweep(sweep, json);
  showRun(run, json);
  if (isFile(sweep)) printRemark(`This folder has a sweep too: bt show ${sweep}`);
}

function showRun(file: string, json: boolean): void {
  const stored = readResult(file);
  const result = withNotices(stored);
  const isUsual =
    String(Object.keys(result.analyzers)) === String(DEFAULT_ANALYZERS.map(({ params }) => params._name));
  if (json) printJson(stored);
  else printLines([...summaryOf(result), ...(isUsual ? [] : analyzerLines(result))]);
  printNotices(result.notices);
}

async function showSweep(file: string, json: boolean): Promise<void> {
  const sweep = await readStoredSweep(file);
  printNotices(sweep.notices);
  if (json) for (const piece of sweepJson(sweep)) printLines([piece]);
  else printLines(sweepLines(sweep));
}

/** A sweep's file may have any name, but its first line says what it is. */
function isSweep(file: string): boolean {
  if (!isFile(file)) return false;
  const [handle, start] = [openSync(file, 'r'), Buffer.alloc(64)];
  readSync(handle, start);
  closeSync(handle);
  return file.endsWith('.jsonl') || start.includes('"cerebro-ts sweep"');
}
