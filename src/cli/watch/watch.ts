// `bt run --watch`. Each run is a process of its own, so that no edit can break, hang or bloat the watcher.
import { type ChildProcess, fork } from 'node:child_process';
import { dirname, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { BacktestError, messageOf } from '../../base/errors.js';
import { statOf } from '../../platform/destination.js';
import { untilInterrupted } from '../interrupt.js';
import { openInBrowser } from '../open-report.js';
import { isReaderGone, printLines, printRemark } from '../output.js';
import { pathOf } from '../settings/data-entries.js';
import { USUAL_FILES } from '../settings/file.js';
import { usedSettings } from '../settings/in-use.js';
import { codeNear, FileWatch } from './file-watch.js';
import { LiveReport } from './live-report.js';
import { type Figures, type Message, WATCHED } from './messages.js';
import { movesBetween } from './moves.js';

const POLL_MS = 150;

interface Flags {
  data: string[];
  config?: string | false;
  json?: boolean;
  report?: string;
  openReport?: boolean;
}

/** Runs the command again on every change, until it is interrupted. */
export async function watch(command: Command): Promise<void> {
  if (command.opts<Flags>().data.map(pathOf).includes('-'))
    throw new BacktestError('--watch cannot read standard input again. Give --data a file.');
  const watcher = new Watcher(command);
  try {
    await untilInterrupted((signal) => watcher.loop(signal));
  } finally {
    await watcher.end();
  }
}

class Watcher {
  private readonly flags: Flags;
  private readonly files = new FileWatch();
  private run: { child: ChildProcess; ended: Promise<void>; isDropped: boolean } | undefined;
  private nearby: string[] = [];
  private last: Figures | undefined;
  private report: LiveReport | undefined;

  constructor(private readonly command: Command) {
    this.flags = command.opts<Flags>();
  }

  async loop(signal: AbortSignal): Promise<void> {
    this.start();
    let changed: string[] = [];
    let pause = POLL_MS;
    while (!signal.aborted && !isReaderGone()) {
      await sleep(pause);
      const before = performance.now();
      const more = this.files.changes();
      // Thousands of files are looked at less often.
      pause = Math.max(POLL_MS, 20 * (performance.now() - before));
      changed.push(...more);
      // A file that is still being written is left to settle.
      if (more.length > 0 || changed.length === 0 || signal.aborted) continue;
      await this.dropRun();
      const others = new Set(changed).size > 1 ? ' and more' : '';
      printRemark(`\n── ${relative('.', changed[0]) || 'This folder'}${others} changed ──\n`);
      changed = [];
      this.start();
    }
  }

  async end(): Promise<void> {
    await this.dropRun();
    this.report?.end();
  }

  private start(): void {
    const { command, flags, files } = this;
    const startedAt = Date.now();
    const read = flags.config === undefined ? [...USUAL_FILES] : [...(usedSettings().file?.files ?? [])];
    // What was watched only because a run failed may be an output of this one.
    files.drop(this.nearby.splice(0));
    files.add(read, startedAt);
    const [program, name, ...args] = process.argv.slice(1);
    if (command.getOptionValueSource('report') === 'implied') args.unshift('--report', flags.report!);
    const env = { ...process.env, [WATCHED]: String(process.pid) };
    const child = fork(program, [name, ...args], { env, stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    let outcome: Message | undefined;
    child.on('message', (message: Message) => {
      if (message.figures) outcome = message;
      for (const file of message.files ?? []) read.push(file);
      files.add(message.files ?? [], startedAt);
    });
    const ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve)).then(async () => {
      // Ctrl-C in a terminal reaches the run as well as the watcher.
      if (run.isDropped || child.signalCode === 'SIGINT') return;
      if (outcome) files.keepOnly(read);
      // A run that failed may not have come to name all its files.
      else this.nearby = files.add(codeNear(dirname(command.processedArgs[0] as string)), startedAt);
      if (outcome) await this.show(outcome).catch((error) => printRemark(`Error: ${messageOf(error)}`));
      printRemark(`\n${outcome ? '' : 'The run failed. '}Watching for changes. Ctrl-C stops.`);
    });
    const run = (this.run = { child, ended, isDropped: false });
  }

  private async show({ figures, report }: Message): Promise<void> {
    const moves = this.last ? ['', ...movesBetween(this.last, figures!)] : undefined;
    if (moves && this.flags.json) printRemark(moves.join('\n'));
    else if (moves) printLines(moves);
    this.last = figures;
    if (report === undefined || !statOf(report)?.isFile()) return;
    const isNew = report !== this.report?.path;
    if (isNew) this.report?.end();
    if (isNew) this.report = new LiveReport(report);
    this.report!.refresh();
    if (isNew && this.flags.openReport) await openInBrowser(report);
  }

  /** Ends a run that is still going, the hard way if it does not heed the signal that lets it tidy up. */
  private async dropRun(): Promise<void> {
    if (!this.run) return;
    const { child, ended } = this.run;
    this.run.isDropped = true;
    child.kill('SIGINT');
    const timer = setTimeout(() => child.kill('SIGKILL'), 2000);
    await ended;
    clearTimeout(timer);
  }
}
