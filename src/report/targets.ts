import {
  accessSync,
  constants,
  fstatSync,
  mkdtempSync,
  rmdirSync,
  type BigIntStats,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { mustBe } from '../checks/values.js';
import { BacktestError, messageOf } from '../base/errors.js';
import { STANDARD_INPUT } from '../feeds/csv/source.js';

/** Refuses files that cannot be written, or that are among `inputs` by any name or link. It leaves nothing behind. */
export function checkTargets(targets: readonly string[], inputs: readonly string[]): void {
  const seen = new Set<string>();
  for (const target of targets) {
    if (typeof target !== 'string' || target === '') throw mustBe('The file to write', 'a path', target);
    const trouble = seen.has(resolve(target)) ? 'two outputs have that name' : troubleWith(target, inputs);
    if (trouble) throw new BacktestError(`Cannot write ${target}: ${trouble}. Choose another path.`);
    seen.add(resolve(target));
  }
}

function troubleWith(target: string, inputs: readonly string[]): string | undefined {
  const found = statOf(target);
  if (found?.isDirectory() || /[/\\]$/.test(target)) return 'it names a folder, not a file';
  if (found && !found.isFile()) return 'it is not an ordinary file';
  if (found && inputs.map(statOf).some((input) => input?.ino === found.ino && input.dev === found.dev))
    return 'the run reads that file';

  let folder = dirname(resolve(target));
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (statOf(folder)?.isDirectory() === false) return `${folder} is a file, not a folder`;
  try {
    if (found) accessSync(target, constants.W_OK);
    // Permissions do not tell of every refusal, so something is really made.
    rmdirSync(mkdtempSync(join(folder, '.bt-')));
  } catch (error) {
    return `the system refuses (${messageOf(error).replace(/, \w+ '.*/s, '')})`;
  }
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
