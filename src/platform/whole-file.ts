import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { BacktestError } from '../base/errors.js';
import { tidyAfterCtrlC } from './ctrl-c.js';
import { isStream, realPathOf, standardHandleOf, statOf } from './destination.js';
import { cannotWrite, writeAll } from './write-all.js';

const FLUSH_AT = 1 << 16;
const COPIED_AT_ONCE = 1 << 20;

/**
 * An output file that appears whole or not at all. Until `commit` its text is in a file without a name, so a process
 * that is killed leaves nothing. A link is followed, and an earlier file's mode is kept. A pipe or a device is written
 * to as the text comes.
 */
export class WholeFile {
  /** The file that is replaced, and the draft beside it. A pipe has neither. */
  private place: { target: string; draft: string } | undefined;
  private handle: number | undefined;
  private isBorrowed = false;
  private pending = '';

  constructor(readonly path: string) {
    this.attempt(() => this.open());
  }

  /** Commits several files. None replaces an earlier one until all are on the disk. */
  static commitAll(files: readonly WholeFile[]): void {
    let drafted = false;
    const publish = (): void => files.forEach((file) => file.attempt(() => file.publish()));
    const discard = (): void => files.forEach((file) => file.discard());
    const commit = (): void => {
      for (const file of files) file.attempt(() => file.writeDraft());
      drafted = true;
      publish();
    };
    try {
      tidyAfterCtrlC(commit, () => (drafted ? publish() : discard()));
    } finally {
      discard();
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT) this.attempt(() => this.flush());
  }

  commit(): void {
    WholeFile.commitAll([this]);
  }

  /** Drops what was written, leaving any earlier file at `path` as it was. */
  discard(): void {
    try {
      if (this.place) rmSync(this.place.draft, { force: true });
      this.close();
    } catch {
      // The error that led here is the one to report.
    }
  }

  private open(): void {
    const found = statOf(this.path);
    const standard = found && standardHandleOf(found);
    this.isBorrowed = standard !== undefined;
    if (found && (this.isBorrowed || isStream(found))) {
      this.handle = standard ?? openSync(this.path, 'w');
      return;
    }
    const target = realPathOf(this.path);
    const draft = join(dirname(target), `.bt-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    this.place = { target, draft };
    mkdirSync(dirname(target), { recursive: true });
    // Windows holds on to the name of an open file, so the draft needs another.
    this.handle = openSync(`${draft}~`, 'wx+', 0o600);
    rmSync(`${draft}~`);
  }

  private flush(): void {
    writeAll(this.handle!, this.pending);
    this.pending = '';
  }

  private writeDraft(): void {
    this.flush();
    if (this.place) {
      const handle = openLike(this.place.draft, this.place.target);
      try {
        copy(this.handle!, handle);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
    }
    this.close();
  }

  private publish(): void {
    if (this.place && existsSync(this.place.draft)) renameSync(this.place.draft, this.place.target);
  }

  private close(): void {
    const { handle } = this;
    this.handle = undefined;
    if (handle !== undefined && !this.isBorrowed) closeSync(handle);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw new BacktestError(cannotWrite(this.path, error));
    }
  }
}

export function writeWholeFile(path: string, text: string): void {
  const file = new WholeFile(path);
  file.write(text);
  file.commit();
}

/** Makes a file with the mode and owner of `model`, if there is one. */
function openLike(path: string, model: string): number {
  const earlier = statSync(model, { throwIfNoEntry: false });
  const handle = openSync(path, 'wx', earlier?.mode);
  if (!earlier) return handle;
  try {
    fchmodSync(handle, earlier.mode);
    fchownSync(handle, earlier.uid, earlier.gid);
  } catch {
    // Some disks have no modes, and few users may give a file away.
  }
  return handle;
}

function copy(from: number, to: number): void {
  const bytes = Buffer.allocUnsafe(COPIED_AT_ONCE);
  for (let at = 0, count; (count = readSync(from, bytes, 0, bytes.length, at)) > 0; at += count)
    writeAll(to, bytes.subarray(0, count));
}
