// Slips in the flags of any command that commander lets pass.
import type { Command, Option } from 'commander';
import { isRepeatable } from './flag-values.js';

/** A flag as it was typed. A switch has no text. */
export interface TypedFlag {
  readonly option: Option;
  readonly text?: string;
}

/** The flags in a command's arguments. One that swallows the next, or has one value and is given twice, is refused. */
export function typedFlags(command: Command, args: readonly string[]): TypedFlag[] {
  const typed: TypedFlag[] = [];
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const [, name = args[at], joined] = /^(--[^=]+)=(.*)$/s.exec(args[at]) ?? [];
    const option = command.options.find(({ long, short }) => name === long || name === short);
    if (!option) continue;
    const next = args.at(at + 1);
    const isValue = next !== undefined && !/^(--([a-z]|$)|-h$)/i.test(next);
    if (option.required && joined === undefined && next !== undefined && !isValue) {
      const flag = next.replace(/=.*/s, '');
      command.error(
        `error: option '${option.flags}' needs a value, but is followed by ${flag}. Give it one.`,
      );
    }
    const text = joined ?? ((option.required || option.optional) && isValue ? args[++at] : undefined);
    if (text !== undefined && !isRepeatable(option) && typed.some((each) => each.option === option))
      command.error(
        `error: option '${option.flags}' is given twice, but takes one value.${hintFor(command, option)}`,
      );
    typed.push({ option, text });
  }
  return typed;
}

function hintFor(command: Command, { helpGroupHeading = '' }: Option): string {
  const isPerFeed = /^(Data|File layout|Instrument)/.test(helpGroupHeading);
  return isPerFeed && command.options.some(({ long }) => long === '--config')
    ? ' It holds for every feed: give a feed its own under "data" in bt.config.json.'
    : '';
}
