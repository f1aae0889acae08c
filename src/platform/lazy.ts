import { createRequire } from 'node:module';
import type * as Esbuild from 'esbuild';
import { packageFile } from './package.js';

interface Packages {
  chardet: typeof import('chardet');
  'decimal.js': typeof import('decimal.js').Decimal;
  esbuild: typeof Esbuild;
  fzstd: typeof import('fzstd');
  'iconv-lite': typeof import('iconv-lite');
  lz4js: {
    decompressBlock(from: Uint8Array, to: Uint8Array, start: number, length: number, at: number): number;
  };
  'node:child_process': typeof import('node:child_process');
  'node:crypto': typeof import('node:crypto');
  'node:util': typeof import('node:util');
  'node:v8': typeof import('node:v8');
  'node:zlib': typeof import('node:zlib');
  piscina: typeof import('piscina');
  tinyglobby: typeof import('tinyglobby');
}

const loaded: Partial<Packages> = {};

/** Loads a package on first use. Most runs need none of these, and each would slow every start. */
export function lazy<Name extends keyof Packages>(name: Name): Packages[Name] {
  try {
    return (loaded[name] ??= createRequire(import.meta.url)(name) as Packages[Name]);
  } catch (error) {
    // If a bundler has left the package behind, this says so.
    packageFile('.');
    throw error;
  }
}
