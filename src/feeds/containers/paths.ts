// A path as a file, a folder or a pattern.
import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, isAbsolute, join, resolve, sep } from 'node:path';
import { messageOf } from '../../base/errors.js';
import { lazy } from '../../platform/lazy.js';
import { Allowance } from '../csv/allowance.js';
import { openSource } from '../csv/disk.js';
import type { ReadOptions } from '../csv/options.js';
import { readPriceFile } from '../csv/read-text.js';
import { naming, Refusal } from '../csv/refusal.js';
import { labelOf, STANDARD_INPUT, stemOf } from '../csv/source.js';
import { Symbols } from '../csv/symbols.js';
import { type Content, once, type Part } from './content.js';
import { membersOf } from './members.js';
import { unwrap } from './unwrap.js';

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether a path has wildcards, and is not the name of a file as it stands. */
export function isPattern(path: string): boolean {
  return /[*?]|\[.+\]|\{.+\}/.test(path) && !/^[a-z]{2,}:\/\//i.test(path) && !statsOf(path);
}

export function partAt(path: string, options: ReadOptions): Part {
  const pattern = isPattern(path);
  if (!pattern && (path === STANDARD_INPUT || !statsOf(path)?.isDirectory())) return fileAt(path, options);
  const open = async (): Promise<Content> => {
    const paths = naming({ label: path }, () => (pattern ? matching(path) : filesIn(path)));
    const members = membersOf(paths.map((each) => each.replaceAll(sep, '/')));
    return {
      of: 'folder',
      parts: members.map(({ index, ...member }) => ({ ...fileAt(paths[index], options), ...member })),
    };
  };
  return { name: basename(resolve(path)), label: path, path, open };
}

function matching(pattern: string): string[] {
  const paths = lazy('tinyglobby').globSync(pattern.replaceAll(sep, '/'), {
    absolute: isAbsolute(pattern),
    expandDirectories: false,
  });
  if (paths.length === 0) throw new Refusal('no file matches this pattern. Check the path.');
  return paths;
}

function filesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw new Refusal(`the folder cannot be read (${messageOf(error)}).`);
  }
  const paths = names.map((name) => join(folder, name));
  // A broken link stays, to be refused. A pipe would be waited on for ever.
  const files = paths.filter((path) => statsOf(path)?.isFile() ?? true);
  if (files.length === paths.length || membersOf(files).length > 0) return files;
  throw new Refusal(
    `the folder has only folders in it. To read the files in those, give a pattern such as "${join(folder, '**', '*.csv')}".`,
  );
}

function fileAt(path: string, options: ReadOptions): Part {
  const label = labelOf(path);
  const open = async (): Promise<Content> => {
    const source = naming({ label }, () => openSource(path));
    const plain = {
      deferred: true,
      table: once(() => new Symbols(readPriceFile({ ...options, dataname: path }))),
    };
    try {
      const place = { label, path, options, allowance: new Allowance(source.size), depth: 0 };
      return await unwrap(source, place, source.onDisk ? plain : undefined);
    } finally {
      source.close();
    }
  };
  return { name: stemOf(path), label, path, open: once(open) };
}
