import type { Command } from 'commander';
import { BacktestError, messageOf } from '../base/errors.js';
import { locationsOf } from '../setup/load-bundle.js';

const MOST_PLACES = 4;

/** An error as the command line shows it: its message, and where in the user's own files it arose. */
export function describeFailure(error: unknown): string {
  const [first, ...callers] = locationsOf(error).slice(0, MOST_PLACES);
  const lines = [`Error: ${messageOf(error)}`];
  if (first)
    lines.push(`  in ${first.file}:${first.line}:${first.column}`, `    ${first.text.slice(0, 200)}`);
  for (const { file, line, column } of callers) lines.push(`  called from ${file}:${line}:${column}`);
  if (first || error instanceof BacktestError) return lines.join('\n');
  // Nothing points at the user's code, so the trace is the only clue.
  return String((error as Error | null)?.stack ?? error);
}

/** Usage errors quote what was typed, which may be a URL with a password. */
export function hidePasswords(command: Command): Command {
  const { outputError } = command.configureOutput();
  return command.configureOutput({
    outputError: (text, write) => outputError!(text.replace(/:\/\/.*@/g, '://***@'), write),
  });
}
