// Settings come in layers: the file, its section for the command, and the flags. A later layer wins.
import type { Option } from 'commander';
import { BacktestError } from '../../base/errors.js';
import { unknownName } from '../../checks/suggest.js';
import { isPlainObject, mustBe } from '../../checks/values.js';
import type { SettingsFile } from './file.js';
import { SECTIONS, takesPairs, type Values } from './keys.js';
import { withPathsFrom } from './paths.js';

type Keys = ReadonlyMap<string, Option>;

/** What a file says for one command. A key of another command is passed over, and `allKeys` is asked only then. */
export async function settingsFor(
  name: string,
  keys: Keys,
  { path, values, folder }: SettingsFile,
  allKeys: () => Promise<ReadonlyMap<string, Keys>>,
): Promise<Values> {
  const { $schema, ...given } = values;
  const layers = [Object.fromEntries(Object.entries(given).filter(([key]) => !SECTIONS.includes(key)))];
  for (const key of Object.keys(layers[0]).filter((each) => each !== 'strategy' && !keys.has(each))) {
    const known = new Set([
      ...keys.keys(),
      ...[...(await allKeys()).values()].flatMap((each) => [...each.keys()]),
    ]);
    if (!known.has(key)) throw unknownName(`setting in ${path}`, key, ['strategy', ...known, ...SECTIONS]);
    delete layers[0][key];
  }
  for (const each of SECTIONS.filter((command) => given[command] != null)) {
    const section = given[each];
    if (!isPlainObject(section))
      throw mustBe(`"${each}" in ${path}`, `an object of settings for "bt ${each}"`, section);
    const known = ['strategy', ...(each === name ? keys : (await allKeys()).get(each)!).keys()];
    const unknown = Object.keys(section).find((key) => !known.includes(key));
    if (unknown !== undefined) throw unknownName(`setting of "${each}" in ${path}`, unknown, known);
  }
  layers.push((given[name] ?? {}) as Values);

  const [shared, own] = layers.map((layer) => {
    const { open, ...rest } = layer;
    const meant =
      typeof open === 'boolean' && keys.has('open_report') ? { ...rest, open_report: open } : layer;
    refuseClashes(meant, keys, path);
    return meant;
  });
  return withPathsFrom(folder, layered(layered({}, shared, keys), own, keys), keys);
}

/** `over` laid on `under`. Params are merged by name, and null takes a setting away. */
export function layered(under: Values, over: Values, keys: Keys): Values {
  const merged = { ...under };
  for (const [key, value] of Object.entries(over)) {
    if (value === undefined) continue;
    const option = keys.get(key);
    if (isOn(value))
      for (const other of Object.keys(under)) if (clash(option, keys.get(other))) delete merged[other];
    const [before, isPairs] = [merged[key], option && takesPairs(option) && isPlainObject(value)];
    if (value === null) delete merged[key];
    else merged[key] = isPairs && isPlainObject(before) ? { ...before, ...value } : value;
  }
  return merged;
}

/** Settings in which no feed has a value of its own for any of `keys`, so that a flag wins there too. */
export function withoutPerFeed(values: Values, keys: readonly string[]): Values {
  const without = (entry: unknown): unknown =>
    isPlainObject(entry)
      ? Object.fromEntries(Object.entries(entry).filter(([key]) => !keys.includes(key)))
      : entry;
  return values.data === undefined ? values : { ...values, data: [values.data].flat().map(without) };
}

function refuseClashes(values: Values, keys: Keys, path: string): void {
  const given = Object.keys(values).filter((key) => isOn(values[key]));
  for (const key of given) {
    const other = given.find((each) => clash(keys.get(key), keys.get(each)));
    if (other) throw new BacktestError(`${path} has both "${key}" and "${other}". Keep one of them.`);
  }
}

function clash(a?: Option, b?: Option): boolean {
  const against = (one: Option, other: Option): boolean =>
    (one as Option & { conflictsWith: string[] }).conflictsWith.includes(other.attributeName());
  return a !== undefined && b !== undefined && (against(a, b) || against(b, a));
}

function isOn(value: unknown): boolean {
  return value != null && value !== false;
}
