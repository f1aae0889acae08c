// The keys of a settings file. They are read from a command's flags, so that a new flag is a new key.
import { type Command, InvalidArgumentError, type Option } from 'commander';
import { BacktestError, show } from '../../base/errors.js';
import { isPlainObject, mustBe } from '../../checks/values.js';
import { DataFeed } from '../../feeds/data-feed.js';
import { isRepeatable } from '../flag-values.js';

/** Values by key, as a settings file holds them. */
export type Values = Record<string, unknown>;

/** The commands that run a strategy, and so take settings. Each may have a section of its own in the file. */
export const SECTIONS = ['run', 'optimize', 'verify', 'compare'];

export function keyOf(option: Option): string {
  return option.name().replace(/^no-/, '').replaceAll('-', '_');
}

/** A command's flags by key. Of `--headers` and `--no-headers`, the first stands for both. */
export function keysOf(command: Command): Map<string, Option> {
  const keys = new Map<string, Option>();
  for (const option of command.options) if (!keys.has(keyOf(option))) keys.set(keyOf(option), option);
  keys.delete('config');
  return keys;
}

export function isSwitch(option: Option): boolean {
  return !option.required && !option.optional;
}

/** Whether the flag's value can be left out. Commander also takes a bracket inside a value's name for that. */
export function mayBeBare(option: Option): boolean {
  return option.optional && !option.required;
}

/** Whether the flag takes `name=value`, which a settings file writes as an object. */
export function takesPairs(option: Option): boolean {
  return /<name=values?>/.test(option.flags);
}

/** What a flag's value would be if `setting` were typed. `what` names the setting in errors. */
export function flagValueOf(option: Option, setting: unknown, what: string): unknown {
  if (isSwitch(option) || (mayBeBare(option) && typeof setting === 'boolean')) {
    if (typeof setting !== 'boolean') throw mustBe(what, 'true or false', setting);
    return setting;
  }
  return textsOf(option, setting, what).reduce<unknown>((earlier, text) => {
    try {
      return option.parseArg ? option.parseArg(text, earlier) : text;
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw new BacktestError(`${what} cannot be ${show(text)}. ${error.message}`);
    }
  }, undefined);
}

/** The setting that stands for what was typed after each use of a flag. */
export function settingOf(option: Option, texts: readonly (string | undefined)[]): unknown {
  if (texts[0] === undefined) return !option.negate;
  const given = texts as readonly string[];
  if (takesPairs(option)) {
    const pairs = given.map((text) => /^\s*([^=\s]*)\s*=?(.*)$/s.exec(text)!);
    return Object.fromEntries(pairs.map(([, name, text]) => [name, plainOf(text.trim())]));
  }
  if (isRepeatable(option)) return given;
  return typeof option.parseArg?.(given[0], undefined) === 'number' ? plainOf(given[0]) : given[0];
}

/** A number, if that spells the same text again. */
export function plainOf(text: string): string | number {
  return Number.isFinite(+text) && String(+text) === text ? +text : text;
}

function textsOf(option: Option, setting: unknown, what: string): string[] {
  if (takesPairs(option)) {
    if (!isPlainObject(setting)) throw mustBe(what, 'an object, such as { "fast": 5 }', setting);
    // A command that tries several values reads a list as those values.
    const several = option.flags.includes('values');
    return Object.entries(setting)
      .filter(([, value]) => value !== undefined)
      .map(
        ([name, value]) => `${name}=${(several && Array.isArray(value) ? value : [value]).map(paramText)}`,
      );
  }
  const items: unknown[] = isRepeatable(option) && Array.isArray(setting) ? setting : [setting];
  return items.map((item) => {
    if (typeof item === 'string' || typeof item === 'number') return String(item);
    throw mustBe(what, `what would follow ${option.long}, as a text or a number`, item);
  });
}

export function paramText(value: unknown): string {
  if (typeof value === 'function' || value instanceof DataFeed) return value.name;
  return Array.isArray(value) || isPlainObject(value) ? JSON.stringify(value) : String(value);
}
