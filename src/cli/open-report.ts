// Opens the report of any command that writes one.
import { mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { lazy } from '../platform/lazy.js';
import { isFile } from '../platform/is-file.js';
import { printRemark } from './output.js';
import { isWatched } from './watch/messages.js';

const FLAG = '--open-report';
const OPENERS: Record<string, string> = { darwin: 'open', win32: 'explorer.exe' };

/** Adds the flag beside `--report`. */
export function addOpenFlag(command: Command): void {
  const report = command.options.find(({ long }) => long === '--report');
  if (!report) return;
  const option = new Option(FLAG, 'open the report in a browser; so does --open without a column');
  command.addOption(report.helpGroupHeading ? option.helpGroup(report.helpGroupHeading) : option);
}

/** Acts on the flag. Under `--watch`, that is left to the watcher. */
export function openReportAfter(command: Command): void {
  const flags = (): { openReport?: boolean; report?: string; watch?: boolean } => command.opts();
  command
    .hook('preAction', async () => {
      if (!flags().openReport || flags().report !== undefined || isWatched()) return;
      const folder = mkdtempSync(join((await import('node:os')).tmpdir(), 'bt-'));
      command.setOptionValueWithSource('report', join(folder, 'report.html'), 'implied');
    })
    .hook('postAction', async () => {
      const { openReport, report, watch } = flags();
      if (openReport && !watch && !isWatched() && isFile(report!)) await openInBrowser(report!);
    });
}

/** `--open` names the column of opening prices. Without a column, it stands for the other flag. */
export function withBareOpen(command: Command, args: readonly string[]): string[] {
  if (!command.options.some(({ long }) => long === FLAG)) return [...args];
  const isColumn = (next?: string): boolean => next !== undefined && !/^--|\.[cm]?[jt]s$/.test(next);
  return args.map((arg, at) => (arg === '--open' && !isColumn(args[at + 1]) ? FLAG : arg));
}

/** Starts the program that `BROWSER` names, or else the system's own, and does not wait for it to end. */
export async function openInBrowser(file: string): Promise<void> {
  const opener = process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open');
  if (opener === 'none') return;
  const [program, ...args] = isFile(opener) ? [opener] : opener.trim().split(/\s+/);
  const child = lazy('node:child_process').spawn(program, [...args, resolve(file)], {
    detached: true,
    stdio: 'ignore',
  });
  const started = await new Promise((tell) =>
    child.on('spawn', () => tell(true)).on('error', () => tell(false)),
  );
  child.unref();
  if (!started) printRemark(`Cannot start ${program}. Open ${file} yourself, or name a browser in BROWSER.`);
}
