import { openPath } from '#feeds/containers/open-path';
import { isPlainObject, mustBe } from '../../checks/values.js';
import type { CSVData } from '../csv/csv-data.js';
import { checkReadOptions, type CSVOptions } from '../csv/options.js';

/** The options of `open`: those of `CSVData` that say how a table is read. */
export interface OpenOptions extends Omit<CSVOptions, 'dataname' | 'text' | 'symbol'> {
  /** The symbols, files or sheets to read. Default: all. */
  symbol?: string | readonly string[];
}

/**
 * A feed for each symbol in a file, a folder or a pattern such as `'prices/*.csv'`. A file may be text,
 * JSON, xlsx, Parquet, Feather or Arrow, and may be packed with zip or gzip. Its content tells which.
 */
export async function open(path: string, options: OpenOptions = {}): Promise<CSVData[]> {
  if (typeof path !== 'string' || path === '')
    throw mustBe('The path of feeds.open()', 'a file, a folder or a pattern', path);
  if (!isPlainObject(options as unknown)) throw mustBe('The options of feeds.open()', 'an object', options);
  const { symbol = [], ...shared } = options;
  checkReadOptions('feeds.open()', shared);
  const symbols = [symbol].flat();
  if (symbols.some((each) => typeof each !== 'string'))
    throw mustBe('symbol', 'text or a list of texts', symbol);
  const feeds = await openPath(path, shared, { symbols, each: 'symbol' });
  // A fault in any of them rejects the promise.
  for (const feed of feeds) feed.load();
  return feeds;
}
