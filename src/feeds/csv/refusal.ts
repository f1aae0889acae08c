import { BacktestError, show } from '../../base/errors.js';
import { printable } from '../../base/text.js';

const MOST_LISTED = 20;

/** Why a file cannot be read. The parts of the reader throw it, and `naming` adds the file's name. */
export class Refusal extends Error {
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }
}

/** "prices.csv, line 6: …". */
export function located(label: string, text: string, line?: number): string {
  return printable(`${label}${line === undefined ? '' : `, line ${line}`}: ${text}`);
}

export function naming<T>(label: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? new BacktestError(located(label, error.message, error.line)) : error;
  }
}

/** An option as both the API and the command line spell it. */
export function option(name: string): string {
  return `${name} (--${name})`;
}

/** Names from a file, as a list of bounded length. */
export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(show).join(', ') + more;
}
