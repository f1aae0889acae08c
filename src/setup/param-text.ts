import { mustBe, requireKeys } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { defaultsOf, type ParamsClass } from '../checks/params.js';
import { TimeFrame } from '../time/timeframe.js';
import type { DataFeed } from '../feeds/data-feed.js';
import * as indicators from '../indicators/index.js';
import { findName } from './class-source.js';
import { isRich, readRich } from './rich-params.js';

/** Params as they were typed. */
export type ParamTexts = Readonly<Record<string, string>>;

const NUMBER = /^[+-]?(\d[\d_]*\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WORDS: Record<string, boolean | null> = { true: true, false: false, null: null };

/** The number that a text spells, or NaN. Underscores may group digits. */
export function numberIn(text: string): number {
  return NUMBER.test(text.trim()) ? Number(text.replaceAll('_', '')) : NaN;
}

/** Reads each text as the kind of value that the param's default is. `data` names one of `feeds`. */
export function readParams(
  Class: ParamsClass,
  texts: ParamTexts,
  feeds: readonly DataFeed[] = [],
): Record<string, unknown> {
  const defaults = defaultsOf(Class);
  requireKeys(`param of ${Class.name}`, texts, Object.keys(defaults));
  const read = (name: string, text: string): unknown => {
    const standard = defaults[name];
    if (name === 'timeframe' && text !== 'null') return findName('timeframe', text, Object.keys(TimeFrame));
    if (name === 'data' && standard === null) {
      const chosen = findName(
        'feed',
        text,
        feeds.map((feed) => feed.name),
      );
      return feeds.find((feed) => feed.name === chosen);
    }
    return readValue(`The param ${name} of ${Class.name}`, standard, text);
  };
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, read(name, text)]));
}

function readValue(what: string, standard: unknown, text: string): unknown {
  const word = Object.hasOwn(WORDS, text.toLowerCase()) ? WORDS[text.toLowerCase()] : undefined;
  const number = numberIn(text);
  switch (typeof standard) {
    case 'string':
      return text;
    case 'number':
      if (!Number.isFinite(number))
        throw new BacktestError(mustBe(what, 'a number', text).message + numberHint(text));
      return number;
    case 'boolean':
      if (typeof word !== 'boolean') throw mustBe(what, 'true or false', text);
      return word;
    case 'function':
      return indicators[findName('indicator', text, Object.keys(indicators)) as keyof typeof indicators];
    default:
      if (standard == null) return word !== undefined ? word : Number.isFinite(number) ? number : text;
      if (isRich(standard)) return readRich(what, standard, text);
      return readJson(what, text, Array.isArray(standard));
  }
}

function numberHint(text: string): string {
  if (text.includes('=')) return ' Give one name=value at a time, each with its own --param.';
  return /\d(\.\.|[-:,])\d/.test(text)
    ? ' Only "bt optimize" takes several values, written as 5..50:5 or 5,10.'
    : '';
}

function readJson(what: string, text: string, list: boolean): unknown {
  try {
    const value: unknown = JSON.parse(list && !text.startsWith('[') ? `[${text}]` : text);
    if (typeof value === 'object') return value;
  } catch {
    // Refused below, with the form that is wanted.
  }
  throw mustBe(what, list ? 'a JSON list, such as [1,2]' : 'a JSON object, such as {"a":1}', text);
}
