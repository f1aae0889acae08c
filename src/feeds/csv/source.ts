import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { messageOf } from '../../base/errors.js';
import { formatCount } from '../../base/text.js';
import { lazy } from '../../platform/lazy.js';
import { ALWAYS_UNPACKED, MOST_HELD, MOST_PACKING } from './limits.js';
import { Refusal } from './refusal.js';

/** Bytes that can be read again from any position. */
export interface Source {
  readonly size: number;
  /** Copies bytes from `position` on into `target`, and returns how many. */
  read(target: Buffer, position: number): number;
}

export const STANDARD_INPUT = '-';

const PIECE = 2 ** 20;
/** Deflate cannot pack tighter than this. */
const BEST_PACKING = 1032;

const OPEN_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EACCES: 'there is no permission to read the file.',
  EISDIR: 'this is a folder. Name a file in it.',
};

/** Lends `use` the bytes of a file, unpacked if need be. An ordinary file is never held whole. */
export function withSource<T>(path: string, use: (source: Source) => T): T {
  const piped = path === STANDARD_INPUT;
  const file = piped ? 0 : open(path);
  try {
    const stats = fstatSync(file);
    if (stats.isDirectory()) throw new Refusal(OPEN_FAULTS.EISDIR);
    const source: Source =
      stats.isFile() && !piped
        ? { size: stats.size, read: (target, position) => readSync(file, target, 0, target.length, position) }
        : hold(drain(file));
    return use(bytesAt(source, 0, 2).toString('hex') === '1f8b' ? unpack(source) : source);
  } finally {
    if (!piped) closeSync(file);
  }
}

export function bytesAt(source: Source, position: number, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(most, source.size - position)));
  return bytes.subarray(0, source.read(bytes, position));
}

export function* piecesOf(source: Source): Generator<Buffer> {
  for (let at = 0; at < source.size; at += PIECE) yield bytesAt(source, at, PIECE);
}

/** A source over bytes that are kept in memory. */
export function hold(pieces: Iterable<Buffer>): Source {
  const held: Buffer[] = [];
  let size = 0;
  for (const piece of pieces) {
    if ((size += piece.length) > MOST_HELD) throw tooLarge();
    held.push(piece);
  }
  const read = (target: Buffer, position: number): number => {
    let copied = 0;
    for (let i = 0; i < held.length && copied < target.length; position -= held[i++].length) {
      if (position < held[i].length) copied += held[i].copy(target, copied, Math.max(0, position));
    }
    return copied;
  };
  return { size, read };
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

function unpack(source: Source): Source {
  if (source.size >= MOST_HELD) throw tooLarge();
  const packed = bytesAt(source, 0, source.size);
  // The last four bytes state the unpacked size, unless the file is cut off.
  const stated = packed.length < 4 ? 0 : packed.readUInt32LE(packed.length - 4);
  const credible = stated <= packed.length * BEST_PACKING;
  const most = Math.min(MOST_HELD, Math.max(ALWAYS_UNPACKED, packed.length * MOST_PACKING));
  const overLimit = (): Refusal =>
    new Refusal(
      `the gzip file is cut off, or unpacks to more than the limit of ${formatCount(most / 2 ** 20)} MiB for its size. ` +
        'Unpack it yourself, or download it again.',
    );
  if (credible && stated > most) throw overLimit();
  try {
    const chunkSize = Math.min(most - 1, PIECE + (credible ? stated : 0));
    return hold([lazy('node:zlib').gunzipSync(packed, { maxOutputLength: most, chunkSize })]);
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw overLimit();
    throw new Refusal(`the gzip file is damaged or cut off (${messageOf(error)}). Download it again.`);
  }
}

function tooLarge(): Refusal {
  return new Refusal(
    `the data is larger than ${MOST_HELD / 2 ** 30} GiB. ` +
      'Only a plain UTF-8 file can be larger: save it as one, or split it.',
  );
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
