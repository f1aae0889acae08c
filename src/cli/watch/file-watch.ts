// Files are polled: that outlasts editors that save by renaming, and works on any disk.
import { readdirSync } from 'node:fs';
import { extname, join, resolve, sep } from 'node:path';
import { isPattern } from '../../feeds/containers/paths.js';
import { statOf } from '../../platform/destination.js';
import { lazy } from '../../platform/lazy.js';

/** JSON is left out, since a run that fails may have written some, and would then start itself again. */
const CODE = /\.[cm]?[jt]sx?$/;
const [DEEPEST, MOST_NEARBY] = [4, 2000];

/** Tells which of some files have changed. A file need not exist, and a folder or a pattern changes with its list of files. */
export class FileWatch {
  private readonly stamps = new Map<string, string>();

  get files(): string[] {
    return [...this.stamps.keys()];
  }

  /** Gives those that are new. A file written after the time `since` counts as changed: it may have been read before. */
  add(paths: readonly string[], since: number): string[] {
    const added = paths.map((each) => resolve(each)).filter((path) => !this.stamps.has(path));
    for (const path of added) {
      const found = statOf(path);
      const isLate = found?.isFile() && found.mtimeMs > since && found.mtimeMs <= Date.now();
      this.stamps.set(path, isLate ? 'unread' : stampOf(path));
    }
    return added;
  }

  drop(paths: readonly string[]): void {
    for (const path of paths) this.stamps.delete(path);
  }

  keepOnly(paths: Iterable<string>): void {
    const kept = new Set([...paths].map((each) => resolve(each)));
    this.drop(this.files.filter((path) => !kept.has(path)));
  }

  /** The files that have changed since the last call. */
  changes(): string[] {
    return this.files.filter((path) => {
      const [before, now] = [this.stamps.get(path), stampOf(path)];
      this.stamps.set(path, now);
      return before !== now;
    });
  }
}

/** A folder, the code in it and the folders below it: where the cure for a file that does not compile will be. */
export function codeNear(folder: string): string[] {
  const found: string[] = [];
  const folders = [{ path: folder, depth: 0 }];
  for (const { path, depth } of folders) {
    if (found.push(path) > MOST_NEARBY) break;
    for (const name of namesIn(path).filter((each) => each !== 'node_modules')) {
      const inner = join(path, name);
      if (CODE.test(name)) found.push(inner);
      else if (depth < DEEPEST && !extname(name) && statOf(inner)?.isDirectory())
        folders.push({ path: inner, depth: depth + 1 });
    }
  }
  return found;
}

function stampOf(path: string): string {
  if (isPattern(path)) return String(lazy('tinyglobby').globSync(path.replaceAll(sep, '/')).sort());
  const found = statOf(path);
  if (found?.isDirectory()) return namesIn(path).join('/');
  return found?.isFile() ? `${found.ino} ${found.size} ${found.mtimeNs}` : '';
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith('.') && !/(~|\.html)$/.test(name));
  } catch {
    return [];
  }
}
