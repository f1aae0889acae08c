// Slips in the flags of any command that commander lets pass.
import type { Command, Option } from 'commander';
import { isRepeatable } from './flag-values.js';

/** Refuses a flag that would swallow the next, and one that has one value and is given twice. */
export function checkFlags(command: Command, args: readonly string[]): void {
  const seen = new Set<Option>();
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const [, name = args[at], joined] = /^(--[^=]+)=(.*)$/s.exec(args[at]) ?? [];
    const option = command.options.find(({ long, short }) => name === long || name === short);
    if (!option?.required) continue;
    const value = joined === undefined ? args.at(++at) : undefined;
    const [next] = /^(--[a-z][^=]*|--$|-h$)/i.exec(value ?? '') ?? [];
    if (next)
      command.error(
        `error: option '${option.flags}' needs a value, but is followed by ${next}. Give it one.`,
      );
    if (seen.has(option) && !isRepeatable(option))
      command.error(
        `error: option '${option.flags}' is given twice, but takes one value.${hintFor(command, option)}`,
      );
    seen.add(option);
  }
}

function hintFor(command: Command, { helpGroupHeading = '' }: Option): string {
  const isPerFeed = /^(Data|File layout|Instrument)/.test(helpGroupHeading);
  return isPerFeed && command.options.some(({ long }) => long === '--config')
    ? ' It holds for every feed: give a feed its own under "data" in bt.config.json.'
    : '';
}
