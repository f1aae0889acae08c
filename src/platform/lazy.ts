import { createRequire } from 'node:module';
import type * as Esbuild from 'esbuild';

interface Packages {
  chardet: typeof import('chardet');
  'cli-progress': typeof import('cli-progress');
  'csv-parse/sync': typeof import('csv-parse/sync');
  'decimal.js': typeof import('decimal.js').Decimal;
  esbuild: typeof Esbuild;
  'iconv-lite': typeof import('iconv-lite');
  'node:child_process': typeof import('node:child_process');
  'node:crypto': typeof import('node:crypto');
  'node:util': typeof import('node:util');
  'node:zlib': typeof import('node:zlib');
  piscina: typeof import('piscina');
}

const loaded: Partial<Packages> = {};

/** Loads a package on first use. Most runs need none of these, and each would slow every start. */
export function lazy<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= createRequire(import.meta.url)(name) as Packages[Name]);
}
