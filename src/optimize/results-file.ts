import { appendFileSync, mkdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BacktestError, messageOf } from '../base/errors.js';
import { standardHandleOf, statOf } from '../platform/destination.js';
import { WholeFile } from '../platform/whole-file.js';
import type { Walked } from './conclude.js';
import { type Header, headerLine, readResults } from './file-format.js';
import { lockFile } from './file-lock.js';
import type { Fingerprint } from './fingerprint.js';
import type { Outcome } from './job.js';
import type { Outline } from './outline.js';

/** Gives the runs of a file of version 1 as this version keeps them, or the reason why they are another sweep's. */
export type Upgrade = (runs: Outcome[]) => Promise<Outcome[] | string>;

/** The file to which a sweep adds its runs. */
export class ResultsFile {
  readonly path: string;
  /** The walk-forward, if the file has it already. */
  walked: Walked | undefined;
  private isNew = false;
  /** False for a pipe, a device or standard output, which others may write to. */
  private isOwn = false;
  /** The file's length as this sweep left it. */
  private bytes = 0;
  private release: (() => void) | undefined;

  /** Without a fingerprint, the file cannot be resumed. */
  constructor(
    out: string,
    private readonly fingerprint: Fingerprint | undefined,
    private readonly outline: Outline,
  ) {
    this.path = resultsPath(out);
  }

  /** Starts the file or, with `resume`, hands over the runs that it has. It never writes over one. */
  async open(resume: boolean, take: (outcome: Outcome) => void, upgrade: Upgrade): Promise<void> {
    this.attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true });
      const found = statOf(this.path);
      this.isOwn = !found || (found.isFile() && standardHandleOf(found) === undefined);
    });
    if (this.isOwn) this.release = lockFile(this.path);
    if (!sizeOf(this.path)) {
      this.write([]);
      this.isNew = true;
    } else if (resume) await this.read(take, upgrade);
    else {
      throw new BacktestError(
        `${this.path} exists already. Go on with its sweep with resume (--resume), or choose another file.`,
      );
    }
  }

  append(lines: readonly string[]): void {
    // A lock does not reach other machines.
    if (this.isOwn && sizeOf(this.path) !== this.bytes) {
      this.isNew = false;
      throw new BacktestError(`Something else changed ${this.path} during the sweep. Stop that, and resume.`);
    }
    this.attempt(() => appendFileSync(this.path, `${lines.join('\n')}\n`));
    this.bytes = Number(sizeOf(this.path));
  }

  /** Removes a file that this sweep began, so that it does not stand in the way of the corrected command. */
  abandon(): void {
    if (this.isNew && this.isOwn) rmSync(this.path, { force: true });
  }

  close(): void {
    this.release?.();
  }

  private write(runs: readonly Outcome[]): void {
    const file = new WholeFile(this.path);
    file.write(`${headerLine(this.fingerprint, this.outline)}\n`);
    for (const run of runs) file.write(`${JSON.stringify(run)}\n`);
    file.commit();
    this.bytes = Number(sizeOf(this.path));
  }

  private async read(take: (outcome: Outcome) => void, upgrade: Upgrade): Promise<void> {
    const refuse = (reason: string): BacktestError =>
      new BacktestError(`Cannot resume ${this.path}: ${reason}. To start afresh, choose another file.`);
    let old: Outcome[] | undefined;
    const begin = (header: Header): typeof take => {
      const reason = this.differenceFrom(header);
      if (reason) throw refuse(reason);
      if (header.sweep) return take;
      old = [];
      return (outcome) => old!.push(outcome);
    };
    ({ bytes: this.bytes, walked: this.walked } = await readResults(this.path, { refuse, begin }));
    if (old) {
      const runs = await upgrade(old);
      if (typeof runs === 'string') throw refuse(runs);
      this.write(runs);
      runs.forEach(take);
    } else if (sizeOf(this.path) !== this.bytes) this.attempt(() => truncateSync(this.path, this.bytes));
  }

  private differenceFrom({ fingerprint, sweep }: Header): string | undefined {
    if (!fingerprint) return 'its strategy was not given as a file';
    // In version 1, the other hashes are of forms that only its own release could make.
    const parts = sweep ? (Object.keys(this.fingerprint!) as (keyof Fingerprint)[]) : (['params'] as const);
    const changed = parts.filter((part) => fingerprint[part] !== this.fingerprint![part]);
    return changed.length > 0 ? `the ${changed.join(' and the ')} changed since it was written` : undefined;
  }

  private attempt(change: () => unknown): void {
    try {
      change();
    } catch (error) {
      throw new BacktestError(
        `Cannot add to ${this.path} (${messageOf(error)}). Put that right, and try again.`,
      );
    }
  }
}

/** The file that `out` names. In a folder, it is sweep.jsonl. */
export function resultsPath(out: string): string {
  return /[/\\]$/.test(out) || sizeOf(out) === 'folder' ? join(out, 'sweep.jsonl') : out;
}

function sizeOf(path: string): number | 'folder' {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.size;
  } catch {
    // Writing it will say what is wrong with the path.
    return 0;
  }
}
