import { type Notice, noticeLine } from '../base/notices.js';
import { printable } from '../base/text.js';
import { toJson } from '../report/json.js';

const writeToStdout = process.stdout.write.bind(process.stdout);

/** From here on, whatever users' code prints goes to standard error, so that standard output holds only JSON. */
export function reserveStdout(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

export function printJson(value: unknown): void {
  // JSON leaves some control characters as they are, and the escapes that `printable` writes are valid in it.
  writeToStdout(`${printable(toJson(value, 2))}\n`);
}

export function printLines(lines: readonly string[]): void {
  writeToStdout(`${printable(lines.join('\n'))}\n`);
}

/** Warnings, progress and other remarks go to standard error. */
export function printRemark(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printRemark(`Warning: ${warning}`);
}

export function printNotices(notices: readonly Notice[]): void {
  for (const notice of notices) printRemark(noticeLine(notice));
}
