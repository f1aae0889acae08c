// Unpacking of the blocks in Parquet and Arrow files. None writes more than the size that it is told.
import { lazy } from '../../platform/lazy.js';
import { Refusal } from '../csv/refusal.js';
import { viewOf } from '../csv/source.js';
import { Wasm } from './wasm.js';

/** `room` gives the bytes to unpack into, for a codec that takes them. Others' bytes hold until the next call. */
export type Unpack = (packed: Uint8Array, size: number, room: (size: number) => Uint8Array) => Uint8Array;

type Native = (packed: Uint8Array, options: object) => Uint8Array;
type Decode = (from: Uint8Array, to: Uint8Array) => void;

/** As blocks.wat has it, in addresses. */
type WasmBlock = (from: number, fromEnd: number, start: number, to: number, toEnd: number) => number;
/** Unpacks `length` bytes of `from`, at `at`, behind the `filled` bytes of `to`. Gives how many are filled then. */
type Block = (from: Uint8Array, to: Uint8Array, at: number, length: number, filled: number) => number;

const BLOCKS = new Wasm<{ snappy: WasmBlock; lz4: WasmBlock }>('blocks');
const ZSTD = new Wasm<{ ZSTD_decompress(to: number, size: number, from: number, length: number): number }>(
  'zstd',
);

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
      return zstd;
    case 'SNAPPY':
      return twins(
        BLOCKS,
        ({ snappy }, from, to) => readSnappy(blockOf(snappy), from, to),
        (await import('hyparquet/src/snappy.js')).snappyUncompress,
      );
    case 'LZ4_RAW':
      return lz4((block, from, to) => mustFill(to.length, block(from, to, 0, from.length, 0)));
    case 'LZ4':
      return (await import('hyparquet-compressors')).compressors.LZ4!;
    default:
      throw new Refusal(
        `its columns are packed with ${name ?? 'an unknown codec'}, which is not read. Save it with Snappy or Zstandard.`,
      );
  }
}

export const zstd: Unpack = twins(
  ZSTD,
  ({ ZSTD_decompress: decode }, { byteOffset, length }, to) =>
    mustFill(to.length, decode(to.byteOffset, to.length, byteOffset, length)),
  (from, to) => lazy('fzstd').decompress(from, to.fill(0)),
);

export const lz4Frame: Unpack = lz4(readFrame);

function native(unpack: Native): Unpack {
  return (packed, size) => {
    const bytes = unpack(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
    mustFill(size, bytes.length);
    return bytes;
  };
}

/** Decodes with WebAssembly, and where that cannot run with a package's JavaScript. */
function twins<Exports>(
  wasm: Wasm<Exports>,
  fast: (exports: Exports, ...bytes: Parameters<Decode>) => void,
  slow: Decode,
): Unpack {
  return (packed, size, room) => {
    const unpacked = wasm.unpack(packed, size, fast);
    if (unpacked) return unpacked;
    const bytes = room(size);
    slow(packed, bytes);
    return bytes;
  };
}

function lz4(read: (block: Block, ...bytes: Parameters<Decode>) => void): Unpack {
  return twins(
    BLOCKS,
    (exports, from, to) => read(blockOf(exports.lz4), from, to),
    (from, to) => read(lazy('lz4js').decompressBlock, from, to),
  );
}

function blockOf(decode: WasmBlock): Block {
  return ({ byteOffset: from }, { byteOffset: to, length: size }, at, length, filled) => {
    try {
      return decode(from + at, from + at + length, to, to + filled, to + size) - to;
    } catch {
      throw new Error('a block does not unpack');
    }
  };
}

function mustFill(size: number, filled: number): void {
  if (filled !== size) throw new Error('a block has the wrong length');
}

function readSnappy(block: Block, from: Uint8Array, to: Uint8Array): void {
  // It opens with its unpacked length, seven bits to a byte.
  const at = from.findIndex((byte) => byte < 128) + 1;
  mustFill(to.length, block(from, to, at, from.length - at, 0));
}

function readFrame(block: Block, from: Uint8Array, to: Uint8Array): void {
  const view = viewOf(from);
  if (view.getUint32(0, true) !== 0x184d2204) throw new Error('a block is not LZ4');
  const flags = from[4];
  let filled = 0;
  for (let at = flags & 8 ? 15 : 7, word; (word = view.getInt32(at, true)) !== 0 && filled <= to.length;) {
    const length = word & 0x7fffffff;
    at += 4;
    if (at + length > from.length) throw new Error('an LZ4 block ends too early');
    if (word < 0) to.set(from.subarray(at, at + length), filled);
    filled = word < 0 ? filled + length : block(from, to, at, length, filled);
    at += length + (flags & 16 ? 4 : 0);
  }
  mustFill(to.length, filled);
}
