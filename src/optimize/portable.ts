// Param values in the form in which they go to other threads.
import { isPlainObject } from '../checks/values.js';
import { defaultsOf, type ParamsClass } from '../checks/params.js';
import { DataFeed } from '../feeds/data-feed.js';
import * as indicators from '../indicators/index.js';
import { readParams } from '../setup/param-text.js';
import { isRich, readRich } from '../setup/rich-params.js';
import type { Params } from './job.js';

/** The name under which a namespace has a value. A class's own name is preferred to its aliases. */
export function nameIn(namespace: object, value: unknown): string | undefined {
  const names = Object.entries(namespace).flatMap(([name, each]) => (each === value ? [name] : []));
  return names.find((name) => name === (value as ParamsClass).name) ?? names[0];
}

/** Whether a param with this default takes text in place of indicators, feeds, decimals or times. */
function takesText(name: string, standard: unknown): boolean {
  return typeof standard === 'function' || (name === 'data' && standard === null) || isRich(standard);
}

/** A value with a built-in indicator or a feed replaced by its name, and a decimal or a time by its text. */
export function toPortable(name: string, standard: unknown, value: unknown): unknown {
  if (!takesText(name, standard)) return value;
  if (isRich(standard)) {
    const text = isRich(value) && value.toJSON();
    // A time in another zone than the default would come back changed.
    return text && (readRich(name, standard, text) as typeof standard).toJSON() === text ? text : value;
  }
  return value instanceof DataFeed ? value.name : (nameIn(indicators, value) ?? value);
}

/** Undoes `toPortable`. Lists and objects are copied, so that a run that changes one leaves the next alone. */
export function fromPortable(Class: ParamsClass, params: Params, feeds: readonly DataFeed[]): Params {
  const defaults = defaultsOf(Class);
  const restore = (name: string, value: unknown): unknown => {
    if (typeof value === 'string' && takesText(name, defaults[name]))
      return readParams(Class, { [name]: value }, feeds)[name];
    return typeof value === 'object' && survivesJson(value) ? JSON.parse(JSON.stringify(value)) : value;
  };
  return Object.fromEntries(Object.entries(params).map(([name, value]) => [name, restore(name, value)]));
}

export function survivesJson(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(survivesJson);
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
