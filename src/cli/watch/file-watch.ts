// Files are polled: that outlasts editors that save by renaming, and works on any disk.
import { readdirSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { statOf } from '../../platform/destination.js';

const CODE = /\.([cm]?[jt]sx?|json)$/;
const [DEEPEST, MOST_NEARBY] = [4, 2000];

/** Tells which of some files have changed. A file need not exist, and a folder changes when its list of files does. */
export class FileWatch {
  private readonly stamps = new Map<string, string>();

  get files(): string[] {
    return [...this.stamps.keys()];
  }

  /** A file that was written after the time `since` counts as changed, for it may have been read before. */
  add(paths: Iterable<string>, since: number): void {
    for (const path of [...paths].map((each) => resolve(each))) {
      if (this.stamps.has(path)) continue;
      const found = statOf(path);
      const isLate = found?.isFile() && found.mtimeMs > since && found.mtimeMs <= Date.now();
      this.stamps.set(path, isLate ? 'unread' : stampOf(path));
    }
  }

  keepOnly(paths: Iterable<string>): void {
    const kept = new Set([...paths].map((each) => resolve(each)));
    for (const path of this.files) if (!kept.has(path)) this.stamps.delete(path);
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
