import { MOST_HELD } from './limits.js';
import { Refusal } from './refusal.js';

/** Bytes that can be read again from any position. */
export interface Source {
  readonly size: number;
  /** Copies bytes from `position` on into `target`, and returns how many. */
  read(target: Uint8Array, position: number): number;
}

/** Text in UTF-8, with a line feed at the end of each line, and the encoding that it came in. */
export interface Text {
  readonly text: Source;
  readonly encoding: string;
}

export const STANDARD_INPUT = '-';

export const PIECE = 2 ** 20;

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function stringOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return UTF8.decode(bytes.subarray(start, end));
}

/** A character for each of a few bytes. */
export function latin1Of(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesAt(source: Source, position: number, most: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(most, source.size - position)));
  return bytes.length === 0 ? bytes : bytes.subarray(0, source.read(bytes, position));
}

export function* piecesOf(source: Source): Generator<Uint8Array> {
  for (let at = 0; at < source.size; at += PIECE) yield bytesAt(source, at, PIECE);
}

/** A source over bytes that are kept in memory. */
export function hold(pieces: Iterable<Uint8Array>): Source {
  const held: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    if ((size += piece.length) > MOST_HELD) throw tooLarge();
    held.push(piece);
  }
  const read = (target: Uint8Array, position: number): number => {
    let copied = 0;
    for (let i = 0; i < held.length && copied < target.length; position -= held[i++].length) {
      if (position >= held[i].length) continue;
      const part = held[i].subarray(Math.max(0, position)).subarray(0, target.length - copied);
      target.set(part, copied);
      copied += part.length;
    }
    return copied;
  };
  return { size, read };
}

export function tooLarge(): Refusal {
  return new Refusal(
    `the data is larger than ${MOST_HELD / 2 ** 30} GiB. ` +
      'Only a plain UTF-8 file can be larger: save it as one, or split it.',
  );
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return path === STANDARD_INPUT
    ? 'stdin'
    : path
        .replace(/^.*[\\/](?=.)/s, '')
        .replace(/(?<=.)(\.[^.]*)?\.gz$|(?<=.)(\.csv|\.json)?\.zip$|(?<=.)\.[^.]*$/i, '');
}

/** A path as messages call it. */
export function labelOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}
