import { openSource } from './disk.js';
import { decode } from './encoding.js';
import { gunzip, isGzip } from './gzip.js';
import type { Text } from './source.js';

/** Lends `use` the text of a file, unpacked and decoded if need be. */
export function withFileText<T>(path: string, encoding: string | undefined, use: (text: Text) => T): T {
  const source = openSource(path);
  try {
    return use(decode(isGzip(source) ? gunzip(source) : source, encoding));
  } finally {
    source.close();
  }
}
