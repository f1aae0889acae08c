// Paths in settings are relative to the file that holds them, and flags to the current folder.
import { isAbsolute, join } from 'node:path';
import type { Option } from 'commander';
import { isPlainObject } from '../../checks/values.js';
import { statOf } from '../../platform/destination.js';
import type { Values } from './keys.js';

const NAMES_OR_FILES = ['strategy', 'benchmark', 'fx'];

/** Settings with their paths as they would be typed, if they were written in `folder`. */
export function withPathsFrom(folder: string, values: Values, keys: ReadonlyMap<string, Option>): Values {
  if (folder === '.') return values;
  const from = (path: string): string => {
    if (path === '' || path === '-' || isAbsolute(path)) return path;
    const joined = join(folder, path);
    // Without a dot or a slash, it would pass for a name.
    return /[./\\]/.test(joined) ? joined : `./${joined}`;
  };
  const exists = (path: string): boolean => statOf(from(path)) !== undefined;

  const named = (text: string): string => {
    const [, name = '', path = text] = (!exists(text) && /^([^=/\\]+=)(.+)$/s.exec(text)) || [];
    return name + from(path);
  };
  /** A name or a file, perhaps with `1/` or `name=` before it or params after it. */
  const perhaps = (text: string): string => {
    const [, before = '', path = '', after = ''] =
      /^(1\/|[^=/\\:]+=)?(.+?)(:(?![\\/]).*)?$/s.exec(text) ?? [];
    const isPath = /\.[cm]?[jt]sx?$/.test(path) || (/[./\\]/.test(path) && exists(path));
    return isPath ? before + from(path) + after : text;
  };

  const move = (key: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((item) => move(key, item));
    if (key === 'data' && isPlainObject(value)) return moveAll(value);
    if (typeof value !== 'string') return value;
    const flags = keys.get(key)?.flags ?? '';
    if (key === 'data') return named(value);
    if (key === 'path' || /<(file|folder|path)>/.test(flags)) return from(value);
    return NAMES_OR_FILES.includes(key) || flags.includes('[:params]') ? perhaps(value) : value;
  };
  const moveAll = (all: Values): Values =>
    Object.fromEntries(Object.entries(all).map(([key, value]) => [key, move(key, value)]));
  return moveAll(values);
}
