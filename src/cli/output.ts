import { BacktestError } from '../base/errors.js';
import { type Notice, noticeLine } from '../base/notices.js';
import { printable } from '../base/text.js';
import { SteadyStream } from '../platform/steady-stream.js';
import { cannotWrite } from '../platform/write-all.js';
import { jsonPieces } from '../report/json.js';

/** JSON of up to this many characters is printed only once all of it could be made. */
const PRINTED_AT_ONCE = 1 << 23;

const writeToStdout = process.stdout.write.bind(process.stdout);
let stdout: SteadyStream | undefined;

/** From here on, all that is printed is written at once, and a reader that leaves early is no fault. */
export function steadyOutput(): void {
  stdout = new SteadyStream(process.stdout);
  new SteadyStream(process.stderr);
}

export function isReaderGone(): boolean {
  return stdout?.open === false;
}

/** Throws if something that was printed has been lost, as on a full disk. */
export function requirePrinted(): void {
  if (stdout?.failure) throw new BacktestError(cannotWrite('to standard output', stdout.failure));
}

/** From here on, whatever users' code prints goes to standard error, so that standard output holds only JSON. */
export function reserveStdout(): void {
  process.stdout.write = (...args: unknown[]): boolean => {
    Reflect.apply(process.stderr.write, process.stderr, args);
    // A writer that was told to wait would listen for "drain" on the wrong stream.
    return true;
  };
}

export function printJson(value: unknown): void {
  // JSON leaves some control characters as they are, and the escapes that `printable` writes are valid in it.
  let text = '';
  for (const piece of jsonPieces(value)) {
    if ((text += piece).length < PRINTED_AT_ONCE) continue;
    writeToStdout(printable(text));
    if (isReaderGone()) return;
    text = '';
  }
  printLines([text]);
}

export function printLines(lines: readonly string[]): void {
  writeToStdout(`${printable(lines.join('\n'))}\n`);
}

/** Warnings, progress and other remarks go to standard error. */
export function printRemark(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printNotices(notices: readonly Notice[]): void {
  for (const notice of notices) printRemark(noticeLine(notice));
}
