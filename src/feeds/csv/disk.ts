import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { messageOf } from '../../base/errors.js';
import { Refusal } from './refusal.js';
import { hold, PIECE, type Source, STANDARD_INPUT } from './source.js';

const OPEN_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EACCES: 'there is no permission to read the file.',
  EISDIR: 'this is a folder. Name a file in it, or read them all with await feeds.open().',
};

/** The bytes of a file, until it is closed. An ordinary file is never held whole. */
export function openSource(path: string): Source & { readonly onDisk: boolean; close(): void } {
  const piped = path === STANDARD_INPUT;
  const file = piped ? 0 : open(path);
  const close = (): void => (piped ? undefined : closeSync(file));
  try {
    const stats = fstatSync(file);
    if (stats.isDirectory()) throw new Refusal(OPEN_FAULTS.EISDIR);
    if (!stats.isFile() || piped) return { ...hold(drain(file)), onDisk: false, close };
    const read: Source['read'] = (target, position) => readSync(file, target, 0, target.length, position);
    return { size: stats.size, read, onDisk: true, close };
  } catch (error) {
    close();
    throw error;
  }
}

function open(path: string): number {
  if (/^[a-z]{2,}:\/\//i.test(path)) throw new Refusal('this is a URL. Download the file and give its path.');
  try {
    return openSync(path, 'r');
  } catch (error) {
    throw new Refusal(OPEN_FAULTS[codeOf(error)] ?? `the file cannot be opened (${messageOf(error)}).`);
  }
}

function* drain(file: number): Generator<Buffer> {
  for (let filled = PIECE; filled === PIECE;) {
    const piece = Buffer.allocUnsafe(PIECE);
    filled = 0;
    for (let got = 1; got > 0 && filled < PIECE; filled += got) got = readWaiting(file, piece, filled);
    yield piece.subarray(0, filled);
  }
}

/** A pipe that does not block says EAGAIN while its writer is busy, and on Windows one ends with EOF. */
function readWaiting(file: number, target: Buffer, at: number): number {
  for (;;) {
    try {
      return readSync(file, target, at, target.length - at, null);
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw new Refusal(`it cannot be read (${messageOf(error)}).`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
