// Unpacking of the blocks in Parquet and Arrow files. None writes more than the size that it is told.
import { lazy } from '../../platform/lazy.js';
import { Refusal } from '../csv/refusal.js';
import { viewOf } from '../csv/source.js';

/** `room` gives the bytes to unpack into, for a codec that takes them. */
export type Unpack = (packed: Uint8Array, size: number, room: (size: number) => Uint8Array) => Uint8Array;

type Native = (packed: Uint8Array, options: object) => Uint8Array;

function native(unpack: Native): Unpack {
  return (packed, size) => unpack(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
}

/** A codec by its name in Parquet. Each is loaded when a file needs it. */
export async function codecNamed(name: string): Promise<Unpack> {
  switch (name) {
    case 'UNCOMPRESSED':
      return (packed) => packed;
    case 'GZIP':
      return native(lazy('node:zlib').gunzipSync);
    case 'BROTLI':
      return native(lazy('node:zlib').brotliDecompressSync);
    case 'ZSTD':
      return zstd();
    case 'SNAPPY': {
      // The reader has this one already, and loading the other codecs takes longer than they save.
      const { snappyUncompress } = await import('hyparquet/src/snappy.js');
      return (packed, size, room) => {
        const bytes = room(size);
        snappyUncompress(packed, bytes);
        return bytes;
      };
    }
    case 'LZ4':
    case 'LZ4_RAW':
      return (await import('hyparquet-compressors')).compressors[name]!;
    default:
      throw new Refusal(
        `its columns are packed with ${name ?? 'an unknown codec'}, which is not read. Save it with Snappy or Zstandard.`,
      );
  }
}

/** Node has Zstandard from 22.15 on. */
export function zstd(): Unpack {
  const { zstdDecompressSync } = lazy('node:zlib') as { zstdDecompressSync?: Native };
  if (zstdDecompressSync) return native(zstdDecompressSync);
  return (packed, size, room) => lazy('fzstd').decompress(packed, room(size).fill(0));
}

/** An LZ4 frame. Its blocks are walked here, since the package believes any length that it reads. */
export const lz4Frame: Unpack = (packed, size, room) => {
  const view = viewOf(packed);
  if (view.getUint32(0, true) !== 0x184d2204) throw new Error('a block is not LZ4');
  const flags = packed[4];
  const bytes = room(size);
  let filled = 0;
  for (let at = flags & 8 ? 15 : 7, word; (word = view.getInt32(at, true)) !== 0 && filled <= size;) {
    const length = word & 0x7fffffff;
    at += 4;
    if (at + length > packed.length) throw new Error('an LZ4 block ends too early');
    if (word < 0) bytes.set(packed.subarray(at, at + length), filled);
    filled = word < 0 ? filled + length : lazy('lz4js').decompressBlock(packed, bytes, at, length, filled);
    at += length + (flags & 16 ? 4 : 0);
  }
  if (filled !== size) throw new Error('an LZ4 block has the wrong length');
  return bytes;
};
