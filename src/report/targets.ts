// The guard that every output path passes before anything is written.
import { accessSync, constants, mkdtempSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { mustBe } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { isSameFile, isStream, realPathOf, standardHandleOf, statOf } from '../platform/destination.js';
import { reasonOf } from '../platform/write-all.js';

/** Refuses files that cannot be written, or that are among `inputs` by any name or link. It leaves nothing behind. */
export function checkTargets(targets: readonly string[], inputs: readonly string[]): void {
  const taken = new Set<string>();
  for (const target of targets) {
    if (typeof target !== 'string' || target === '') throw mustBe('The file to write', 'a path', target);
    let trouble;
    try {
      trouble = troubleWith(target, inputs, taken);
    } catch (error) {
      trouble = `the system refuses (${reasonOf(error)})`;
    }
    if (trouble) throw new BacktestError(`Cannot write ${target}: ${trouble}. Choose another path.`);
  }
}

/** What a program's outputs must not replace: the program, and the files of its feeds. */
export function programInputs(feeds: readonly DataFeed[]): string[] {
  return [...process.argv.slice(1, 2), ...feeds.flatMap((feed) => feed.files)];
}

function troubleWith(target: string, inputs: readonly string[], taken: Set<string>): string | undefined {
  const found = statOf(target);
  if (found?.isDirectory() || /[/\\]$/.test(target)) return 'it names a folder, not a file';
  if (found?.isFile() && inputs.some((input) => isSameFile(statOf(input === '-' ? 0 : input), found)))
    return 'the run reads that file';
  if (found && standardHandleOf(found) !== undefined) return undefined;
  if (found) accessSync(target, constants.W_OK);
  if (found && !found.isFile()) return isStream(found) ? undefined : 'it is not an ordinary file';

  const real = realPathOf(target);
  if (taken.has(real)) return 'two outputs have that name';
  taken.add(real);
  let folder = dirname(real);
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (statOf(folder)?.isDirectory() === false) return `${folder} is a file, not a folder`;
  // Permissions do not tell of every refusal, so something is really made.
  rmdirSync(mkdtempSync(join(folder, '.bt-')));
}
