// Readers for the values of flags. What they refuse is bad usage.
import { InvalidArgumentError, type Option } from 'commander';
import { type Interval, TimeFrame } from '../time/timeframe.js';
import { numberIn, type ParamTexts } from '../setup/param-text.js';

export function readNumber(text: string): number {
  const number = numberIn(text);
  if (Number.isFinite(number)) return number;
  const hint = text.endsWith('%') ? ' Write a percentage as a fraction: 0.001 is 0.1 %.' : '';
  throw new InvalidArgumentError(`It must be a plain number.${hint}`);
}

/** Makes a reader of whole numbers from `least` up. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const number = numberIn(text);
    if (Number.isSafeInteger(number) && number >= least) return number;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

/** Makes a reader for a flag that may be repeated. */
export function repeatable<Value>(
  read: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return Object.assign((text: string, earlier: Value[] = []) => [...earlier, read(text)], { repeats: true });
}

/** Whether a flag may be given more than once: its reader collects, or its help says so. */
export function isRepeatable({ parseArg, description, variadic }: Option): boolean {
  const collects = parseArg === readAssignment || (parseArg !== undefined && 'repeats' in parseArg);
  return collects || variadic || description.includes('repeatable');
}

/** Adds `name=value` to the params read so far. */
export function readAssignment(text: string, earlier: ParamTexts = {}): ParamTexts {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as name=value, such as fast=5.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: value.trim() };
}

/** `Name`, `./file.ts`, or either with `:param=value,param=value`. */
export function readPlugIn(text: string): { source: string; params: ParamTexts } {
  // A Windows path has a colon of its own, before a slash.
  const [, source, list] = /^(.+?)(?::(?![\\/])(.*))?$/s.exec(text) ?? [];
  if (source === undefined) throw new InvalidArgumentError('Give a name or a file.');
  const assignments = list ? list.split(/,(?=\s*\w+\s*=)/) : [];
  return { source, params: assignments.reduce<ParamTexts>((all, each) => readAssignment(each, all), {}) };
}

const SHORT_UNITS: Record<string, Interval> = {
  s: { timeframe: 'Seconds', compression: 1 },
  m: { timeframe: 'Minutes', compression: 1 },
  min: { timeframe: 'Minutes', compression: 1 },
  h: { timeframe: 'Minutes', compression: 60 },
  hours: { timeframe: 'Minutes', compression: 60 },
  d: { timeframe: 'Days', compression: 1 },
  w: { timeframe: 'Weeks', compression: 1 },
  mo: { timeframe: 'Months', compression: 1 },
  y: { timeframe: 'Years', compression: 1 },
};

/** `Weeks`, `Minutes:15`, `15m` or `1h`. */
export function readInterval(text: string): Interval {
  const [, before, unit = '', after] = /^(\d+)?\s*([a-z]+)(?::(\d+))?$/i.exec(text) ?? [];
  const word = unit.toLowerCase();
  const timeframe = Object.values(TimeFrame).find((name) => [word, `${word}s`].includes(name.toLowerCase()));
  // A capital M means months to some and minutes to others.
  const short = unit !== 'M' && Object.hasOwn(SHORT_UNITS, word) ? SHORT_UNITS[word] : undefined;
  const base = timeframe ? { timeframe, compression: 1 } : short;
  const count = Number(before ?? after ?? 1);
  if (!base || count === 0 || (before && after)) {
    throw new InvalidArgumentError(
      'Write it as Days, Weeks, Months or Minutes:15, or as 15m, 1h, 1d, 1w or 1mo.',
    );
  }
  return { timeframe: base.timeframe, compression: base.compression * count };
}
