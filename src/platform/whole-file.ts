import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BacktestError, messageOf } from '../base/errors.js';

const FLUSH_AT = 1 << 16;

/** An output file that appears whole or not at all: text goes to a draft beside it until `commit`. */
export class WholeFile {
  private readonly draft: string;
  private handle: number | undefined;
  private pending = '';

  constructor(readonly path: string) {
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.draft = join(dirname(path), `.${basename(path)}.${unique}.tmp`);
    this.attempt(() => {
      mkdirSync(dirname(path), { recursive: true });
      this.handle = openSync(this.draft, 'wx');
    });
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT) this.attempt(() => this.flush());
  }

  commit(): void {
    this.attempt(() => {
      this.flush();
      fsyncSync(this.handle!);
      closeSync(this.handle!);
      this.handle = undefined;
      renameSync(this.draft, this.path);
    });
  }

  /** Drops the draft, leaving any earlier file at `path` as it was. */
  discard(): void {
    try {
      if (this.handle !== undefined) closeSync(this.handle);
      this.handle = undefined;
      rmSync(this.draft, { force: true });
    } catch {
      // The error that led here is the one to report.
    }
  }

  private flush(): void {
    writeFileSync(this.handle!, this.pending);
    this.pending = '';
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      const reason = messageOf(error).replace(/, \w+ '.*/s, '');
      throw new BacktestError(`Cannot write ${this.path} (${reason}). Choose a file that you can write to.`);
    }
  }
}

export function writeWholeFile(path: string, text: string): void {
  const file = new WholeFile(path);
  file.write(text);
  file.commit();
}
