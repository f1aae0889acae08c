import { isObject } from './members.js';
import { isPlainObject } from './values.js';

/**
 * A deep copy of params, so that what one run does to them cannot reach the next. Lists, maps, sets, dates, typed arrays
 * and plain objects are copied. Feeds, classes, their instances and objects with methods stay themselves.
 */
export function copyData<Params extends object>(params: Params): Params {
  return Object.values(params).some(isObject) ? copyDeeply(params) : { ...params };
}

function copyDeeply<Params extends object>(params: Params): Params {
  const copies = new Map<unknown, unknown>();
  const keep = <Copy>(original: unknown, made: Copy): Copy => (copies.set(original, made), made);
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    // By name, since a value may come from another realm.
    const kind = (value.constructor as { name?: string } | undefined)?.name;
    if (kind === 'Date') return keep(value, new Date((value as Date).getTime()));
    if (ArrayBuffer.isView(value) && /Array$/.test(kind ?? ''))
      return keep(value, (value as Uint8Array).slice());
    if (kind === 'Set') {
      const set = keep(value, new Set());
      for (const item of value as Set<unknown>) set.add(copy(item));
      return set;
    }
    if (kind === 'Map') {
      const map = keep(value, new Map());
      for (const [key, item] of value as Map<unknown, unknown>) map.set(key, copy(item));
      return map;
    }
    if (kind === 'Array') return fill(keep(value, (value as unknown[]).slice()));
    const isData = isPlainObject(value) && !Object.values(value).some((item) => typeof item === 'function');
    return isData ? fill(keep(value, { ...value })) : value;
  };
  const fill = <Holder extends object>(holder: Holder): Holder => {
    for (const [key, item] of Object.entries(holder))
      if (typeof item === 'object') Reflect.set(holder, key, copy(item));
    return holder;
  };
  return fill({ ...params });
}
