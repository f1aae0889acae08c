// The files that a run read, by their hashes.
import { closeSync, openSync, readSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Notice } from '../../base/notices.js';
import { statOf } from '../../platform/destination.js';
import { lazy } from '../../platform/lazy.js';
import type { Input } from '../../report/files/result-json.js';

const READ_AT_ONCE = 1 << 18;
const MOST_NAMED = 3;

const known = new Map<string, string>();

/** The SHA-256 of a file. A pipe cannot be read twice, so it has none. */
export function hashOf(path: string): string | null {
  if (path === '-' || !statOf(path)?.isFile()) return null;
  const file = resolve(path);
  if (known.has(file)) return known.get(file)!;
  const hash = lazy('node:crypto').createHash('sha256');
  const bytes = Buffer.allocUnsafe(READ_AT_ONCE);
  const handle = openSync(file, 'r');
  try {
    for (let count; (count = readSync(handle, bytes)) > 0;) hash.update(bytes.subarray(0, count));
  } finally {
    closeSync(handle);
  }
  return known.set(file, hash.digest('hex')).get(file)!;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Each file once. Its path starts from the current folder if it is in there, unless `absolute`. */
export function hashedInputs(files: readonly string[], absolute = false): Input[] {
  const pathOf = (file: string): string => {
    if (file === '-') return file;
    return absolute || (isAbsolute(file) && !isInside('.', file)) ? resolve(file) : relative('.', file);
  };
  return [...new Set(files.map(pathOf))].map((path) => ({ path, sha256: hashOf(path) }));
}

/**
 * Warnings about the files that differ from those of the run in `resultFile`, which was made in `folder`.
 * With `all`, so does a file that only one of the two runs reads.
 */
export function changedInputs(
  stored: { resultFile: string; folder: string; inputs: readonly Input[] },
  files: readonly string[],
  all: boolean,
): Notice[] {
  const { resultFile, folder, inputs } = stored;
  const before = new Map(
    inputs.map(({ path, sha256 }) => [path === '-' ? path : resolve(folder, path), sha256]),
  );
  const now = new Set(files.map((file) => (file === '-' ? file : resolve(file))));
  const both = [...now].filter((file) => before.has(file));
  const groups = {
    'changed since': both.filter((file) => before.get(file) !== null && hashOf(file) !== before.get(file)),
    'cannot be checked against': both.filter((file) => before.get(file) === null),
    'was not read for': all ? [...now].filter((file) => !before.has(file)) : [],
    'is not read, but was for': all ? [...before.keys()].filter((file) => !now.has(file)) : [],
  };
  return Object.entries(groups).flatMap(([what, [first, ...others]]): Notice[] => {
    if (first === undefined) return [];
    const name = (file: string): string => (file === '-' ? 'Standard input' : relative('.', file));
    const rest =
      others.slice(0, MOST_NAMED).map(name).join(', ') + (others.length > MOST_NAMED ? ' and more' : '');
    const message =
      `${name(first)} ${what} ${resultFile}${rest && ` (the same goes for ${rest})`}, so the result may differ. ` +
      'To get the same one, put back the inputs of that run.';
    return [{ code: 'input-changed', level: 'warning', message, count: 1 + others.length }];
  });
}
