// The `data` of a settings file, where a feed may have reading options and an instrument of its own.
import { Command, type Option } from 'commander';
import { BacktestError } from '../../base/errors.js';
import { INSTRUMENT_OPTIONS } from '../../broker/instrument-options.js';
import { unknownName } from '../../checks/suggest.js';
import { isPlainObject, mustBe } from '../../checks/values.js';
import { statOf } from '../../platform/destination.js';
import { addCsvFlags, type CsvFlags, feedsOf } from '../data-flags.js';
import { flagValueOf, keysOf, type Values } from './keys.js';

/** What `flags.data` holds for a feed with reading options of its own. */
export type DataEntry = CsvFlags & { path: string; name?: string };

const INSTRUMENT_KEYS: readonly string[] = INSTRUMENT_OPTIONS;

/** The keys that a feed may have beside `path` and `name`, among a command's `keys`. */
export function feedKeysOf(keys: ReadonlyMap<string, Option>): Map<string, Option> {
  const reading = keysOf(addCsvFlags(new Command()));
  return new Map([...keys].filter(([key]) => reading.has(key) || INSTRUMENT_KEYS.includes(key)));
}

/** The values of the flags `data` and `instruments`. `shared` holds the flags that go for every feed. */
export async function readDataEntries(
  setting: unknown,
  keys: ReadonlyMap<string, Option>,
  shared: CsvFlags,
  file: string,
): Promise<{ data: (string | DataEntry)[]; instruments: Values[] }> {
  const own = feedKeysOf(keys);
  const data: (string | DataEntry)[] = [];
  const instruments: Values[] = [];
  for (const item of [setting].flat()) {
    if (typeof item === 'string') {
      data.push(item);
      continue;
    }
    if (!isPlainObject(item)) throw mustBe(`Each entry of "data" in ${file}`, 'a path or an object', item);
    const { path, name, ...rest } = item;
    if (typeof path !== 'string')
      throw new BacktestError(
        `An entry of "data" in ${file} has no path. Write { "path": "prices.csv", … }.`,
      );
    if (name !== undefined && (typeof name !== 'string' || !/^[^=/\\]+$/.test(name)))
      throw mustBe(`The name of ${path} in ${file}`, 'a text without = or a slash', name);
    const [reading, instrument]: Values[] = [{}, {}];
    for (const [key, value] of Object.entries(rest)) {
      const option = own.get(key);
      if (!option)
        throw unknownName(`setting of the feed ${path} in ${file}`, key, ['path', 'name', ...own.keys()]);
      if (value == null) continue;
      const parsed = flagValueOf(option, value, `"${key}" of ${path} in ${file}`);
      if (INSTRUMENT_KEYS.includes(key)) instrument[key] = parsed;
      else reading[option.attributeName()] = parsed;
    }
    const entry: DataEntry = { ...reading, path, name };
    data.push(Object.keys(reading).length > 0 ? entry : textOf(entry));
    if (Object.keys(instrument).length === 0) continue;
    // Only the file tells which feeds it holds, and what they are called.
    for (const feed of await openFeeds({ ...shared, data: [entry] }))
      instruments.push({ name: feed.name, ...instrument });
  }
  return { data, instruments };
}

/** `feedsOf`, for flags whose `data` may come from a settings file. */
export async function openFeeds(
  flags: CsvFlags & { data: (string | DataEntry)[] },
): ReturnType<typeof feedsOf> {
  if (flags.data.every((entry) => typeof entry === 'string')) return feedsOf({ ...flags, data: flags.data });
  const groups = [];
  for (const entry of flags.data) {
    const own = typeof entry === 'string' ? { data: [entry] } : { ...entry, data: [textOf(entry)] };
    groups.push(await feedsOf({ ...flags, ...own }));
  }
  return groups.flat();
}

/** The file, folder or pattern of an entry. */
export function pathOf(entry: string | DataEntry): string {
  if (typeof entry !== 'string') return entry.path;
  return statOf(entry) ? entry : entry.replace(/^[^=/\\]+=(?=.)/s, '');
}

function textOf({ name, path }: DataEntry): string {
  return name === undefined ? path : `${name}=${path}`;
}
