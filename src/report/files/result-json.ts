// The document that `bt run --json` prints and result.json holds.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BacktestError } from '../../base/errors.js';
import type { Notice } from '../../base/notices.js';
import { isPlainObject } from '../../checks/values.js';
import { statOf } from '../../platform/destination.js';
import { packageVersion } from '../../platform/package.js';
import { reasonOf } from '../../platform/write-all.js';
import type { RunResult } from '../run-result.js';
import type { AnyResult } from '../summary.js';

/** It rises when a key of result.json or a column of a file beside it goes, or changes its meaning. */
const FORMAT_VERSION = 1;

export const RESULT_FILE = 'result.json';

/** A file that a run read. What came through a pipe has no hash. */
export interface Input {
  path: string;
  sha256: string | null;
}

/** What it takes to do a run again. */
export interface Origin {
  settings: Record<string, unknown>;
  inputs: Input[];
}

export type ResultDocument = AnyResult & Partial<Origin> & { format_version: number; generator: string };

export function documentOf(result: RunResult, origin?: Origin): ResultDocument {
  return { format_version: FORMAT_VERSION, generator: generatorName(), ...result, ...origin };
}

export function generatorName(): string {
  return `cerebro-ts ${packageVersion()}`;
}

/** The file of a stored result that is named by that file or by its folder. */
export function resultFileAt(path: string): string {
  return statOf(path)?.isDirectory() ? join(path, RESULT_FILE) : path;
}

export function readJson(file: string): unknown {
  let text;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new BacktestError(`There is no file ${file}. Check the path.`);
    const fix = code === 'ERR_STRING_TOO_LONG' ? ' Run it with fewer analyzers that record each step.' : '';
    throw new BacktestError(`Cannot read ${file} (${reasonOf(error)}).${fix}`);
  }
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    const reason = (error as Error).message.replace(
      / (?:in JSON )?at position (\d+).*/s,
      (_, at: string) => ` on line ${json.slice(0, +at).split('\n').length}`,
    );
    throw new BacktestError(`${file} is not valid JSON: ${reason.replace(/\s+/g, ' ')}.`);
  }
}

export function readResult(file: string): ResultDocument {
  return requireResult(readJson(file), file);
}

/** Whether parsed JSON is meant as a run's result. */
export function isResult(value: unknown): boolean {
  return isPlainObject(value) && 'format_version' in value;
}

/** Checks parsed JSON from `file`, and gives it as it is. */
export function requireResult(value: unknown, file: string): ResultDocument {
  if (!isResult(value))
    throw new BacktestError(`${file} is not a result. Give what "bt run" wrote with --out or --json.`);
  const stored = value as ResultDocument;
  if (stored.format_version > FORMAT_VERSION) {
    throw new BacktestError(
      `${file} has format version ${stored.format_version}, and this release reads up to ${FORMAT_VERSION}. Update cerebro-ts.`,
    );
  }
  const wrong = [
    ...(['params', 'analyzers', 'performance', 'benchmark'] as const).filter(
      (key) => !isPlainObject(stored[key]),
    ),
    ...(['bars', 'end_value'] as const).filter((key) => typeof stored[key] !== 'number'),
    ...(Array.isArray(stored.warnings) ? [] : ['warnings']),
  ];
  if (wrong.length > 0)
    throw new BacktestError(`${file} is damaged: it lacks "${wrong[0]}". Do the run again.`);
  return stored;
}

/** The first release stored messages alone. */
export function withNotices(stored: ResultDocument): ResultDocument {
  const asNotice = (message: string): Notice => ({ code: 'run', level: 'warning', message, count: 1 });
  return { ...stored, notices: stored.notices ?? stored.warnings.map(asNotice) };
}
