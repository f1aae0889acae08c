// The modules that a user's file gets from this process, and not from its own folder.
import { createRequire } from 'node:module';
import { decimalClass, luxon } from '#platform/packages';
import { BacktestError } from '../base/errors.js';
import { nearest } from '../checks/suggest.js';
import { library } from '../platform/package.js';

/** Marks the import of such a module in a bundle. */
export const PROVIDED = 'provided-by-cerebro-ts:';

export type Exports = Record<string, unknown>;

const PACKAGES: Record<string, () => object> = { 'cerebro-ts': library, luxon, 'decimal.js': decimalClass };

/** There must be one copy of the library. Luxon and decimal.js are lent to a file that has no others. */
export function isProvidedPackage(name: string, importer: string): boolean {
  if (!Object.hasOwn(PACKAGES, name)) return false;
  try {
    const resolveFrom = (file: string): string => createRequire(file).resolve(name);
    return name === 'cerebro-ts' || resolveFrom(importer) === resolveFrom(import.meta.url);
  } catch {
    return true;
  }
}

/** What `require` gives for one of those packages, or for a module of Node's. */
export function requireProvided(name: string): Exports {
  return (Object.hasOwn(PACKAGES, name) ? PACKAGES[name]() : createRequire(import.meta.url)(name)) as Exports;
}

/** One export of such a module, or with `*` all of them. */
export function importProvided(name: string, exported: string): unknown {
  const exports = requireProvided(name);
  const hasDefault = name !== 'cerebro-ts';
  if (exported === '*') return Object.freeze(hasDefault ? { ...exports, default: exports } : { ...exports });
  if (exported === 'default') {
    if (hasDefault) return exports;
    throw new BacktestError(`${name} has no default export. Write: import * as bt from '${name}'`);
  }
  if (exported in exports) return exports[exported];
  const guess = nearest(exported, Object.keys(exports));
  const hint = guess === undefined ? 'If it is a type, import it with "type".' : `Did you mean "${guess}"?`;
  throw new BacktestError(`${name} has no export named "${exported}". ${hint}`);
}
