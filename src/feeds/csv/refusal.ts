import { BacktestError, show } from '../../base/errors.js';
import { printable } from '../../base/text.js';

const MOST_LISTED = 20;

/** Where a table came from, as messages call it, and what they count its rows in. */
export interface Origin {
  readonly label: string;
  readonly unit?: 'line' | 'row';
}

/** Why a file cannot be read. The parts of the reader throw it, and `naming` adds the file's name. */
export class Refusal extends Error {
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }
}

/** The refusal of what is no table of prices at all, such as a note that lies beside the files of a folder. */
export class NotPrices extends Refusal {}

/** The refusal of one row, which `skip_bad_rows` passes over. */
export class BadRow extends Refusal {
  constructor(
    readonly fault: string,
    private readonly fix: string,
    line: number,
  ) {
    super(`${fault}. ${fix} To pass over such rows, set skip_bad_rows (--skip-bad-rows).`, line);
  }

  /** The refusal of a file in which most rows are like this one. */
  asUsual(): Refusal {
    return new Refusal(`${this.fault}. ${this.fix} Most rows are as bad, so none is skipped.`, this.line);
  }
}

/** "prices.csv, line 6: …". */
export function located({ label, unit = 'line' }: Origin, text: string, line?: number): string {
  return printable(`${label}${line === undefined ? '' : `, ${unit} ${line}`}: ${text}`);
}

/** A refusal as users get it. Any other error stays as it is. */
export function named(origin: Origin, error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  const told = new BacktestError(located(origin, error.message, error.line));
  if (error instanceof NotPrices) notPrices.add(told);
  return told;
}

const notPrices = new WeakSet<Error>();

/** Whether an error says that a file is no table of prices. */
export function isNotPrices(error: unknown): boolean {
  return notPrices.has(error as Error);
}

export function naming<T>(origin: Origin, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw named(origin, error);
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
