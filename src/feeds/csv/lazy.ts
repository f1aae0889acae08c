import { createRequire } from 'node:module';

interface Packages {
  chardet: typeof import('chardet');
  'csv-parse/sync': typeof import('csv-parse/sync');
  'iconv-lite': typeof import('iconv-lite');
  'node:zlib': typeof import('node:zlib');
}

const loaded: Partial<Packages> = {};

/** Loads a package on first use. Most files need none of these, and each takes longer to load than they do. */
export function lazy<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= createRequire(import.meta.url)(name) as Packages[Name]);
}
