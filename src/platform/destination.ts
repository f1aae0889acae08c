// What a path that is to be written really leads to.
import { type BigIntStats, fstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const MOST_LINKS = 40;

/** What is at a path or behind a file handle, if anything. */
export function statOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isSameFile(a: BigIntStats | undefined, b: BigIntStats): boolean {
  return a?.ino === b.ino && a.dev === b.dev;
}

/** Whether it is a pipe or a device such as /dev/null, which takes text as it comes and cannot be replaced. */
export function isStream(found: BigIntStats): boolean {
  return found.isFIFO() || found.isCharacterDevice();
}

/** The handle of standard output or error, if that is what was found, as it is at /dev/stdout. */
export function standardHandleOf(found: BigIntStats): number | undefined {
  return [1, 2].find((handle) => isSameFile(statOf(handle), found));
}

/** A path with every link followed, also one to a file that is not there yet. */
export function realPathOf(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if ((code !== 'ENOENT' && code !== 'ENOTDIR') || links > MOST_LINKS || dirname(path) === path)
      throw error;
  }
  const folder = realPathOf(dirname(path), links);
  const own = join(folder, basename(path));
  const link = linkAt(own);
  return link === undefined ? own : realPathOf(resolve(folder, link), links + 1);
}

function linkAt(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
