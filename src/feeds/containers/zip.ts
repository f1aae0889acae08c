// A zip archive's directory is read here, since unpacking packages tell neither of encryption nor of checksums.
import { show } from '../../base/errors.js';
import { formatCount } from '../../base/text.js';
import { lazy } from '../../platform/lazy.js';
import type { Allowance } from '../csv/allowance.js';
import { MOST_ENTRIES } from '../csv/limits.js';
import { Refusal } from '../csv/refusal.js';
import { bytesAt, type Source, stringOf } from '../csv/source.js';
import { crc32 } from './checksum.js';
import { asDamage } from './damage.js';

const WHAT = 'the zip archive';
const [STORED, DEFLATED] = [0, 8];
/** A size or position that stands in the zip64 fields. */
const ELSEWHERE = 0xffffffff;

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  unpack(): Uint8Array;
}

/** The files in an archive. Each is unpacked, in memory, when it is asked for. */
export function listZip(source: Source, allowance: Allowance): ZipEntry[] {
  try {
    const { count, directory } = directoryOf(source);
    if (count > MOST_ENTRIES)
      throw new Refusal(`${WHAT} has more than the limit of ${formatCount(MOST_ENTRIES)} files.`);
    const entries: ZipEntry[] = [];
    for (let at = 0; entries.length < count;) {
      if (directory.readUInt32LE(at) !== 0x02014b50) throw new Error('its directory is broken');
      entries.push(entryAt(directory.subarray(at), source, allowance));
      at +=
        46 +
        directory.readUInt16LE(at + 28) +
        directory.readUInt16LE(at + 30) +
        directory.readUInt16LE(at + 32);
    }
    return entries.filter(({ path }) => !path.endsWith('/'));
  } catch (error) {
    throw asDamage(WHAT, error);
  }
}

function read(source: Source, position: number, length: number): Buffer {
  const bytes = bytesAt(source, position, length);
  if (position < 0 || bytes.length < length) throw new Error('it ends too early');
  return Buffer.from(bytes.buffer, bytes.byteOffset, length);
}

function directoryOf(source: Source): { count: number; directory: Buffer } {
  const length = Math.min(source.size, 2 ** 16 + 42);
  const tail = read(source, source.size - length, length);
  const end = tail.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0) throw new Error('the directory at its end is missing');
  if (end < 20 || tail.readUInt32LE(end - 20) !== 0x07064b50) {
    return {
      count: tail.readUInt16LE(end + 10),
      directory: read(source, tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12)),
    };
  }
  const wide = read(source, Number(tail.readBigUInt64LE(end - 12)), 56);
  const [count, size, position] = [32, 40, 48].map((at) => Number(wide.readBigUInt64LE(at)));
  return { count, directory: read(source, position, size) };
}

function entryAt(record: Buffer, source: Source, allowance: Allowance): ZipEntry {
  const nameEnd = 46 + record.readUInt16LE(28);
  const path = stringOf(record, 46, nameEnd).replaceAll('\\', '/');
  let wideAt = nameEnd;
  const extraEnd = nameEnd + record.readUInt16LE(30);
  while (wideAt + 4 <= extraEnd && record.readUInt16LE(wideAt) !== 1)
    wideAt += 4 + record.readUInt16LE(wideAt + 2);
  const [size, packedSize, position] = [24, 20, 42].map((at) =>
    record.readUInt32LE(at) === ELSEWHERE
      ? Number(record.readBigUInt64LE((wideAt += 8) - 4))
      : record.readUInt32LE(at),
  );
  const unpack = (): Uint8Array => {
    const method = record.readUInt16LE(10);
    if (record.readUInt16LE(8) & 1)
      throw new Refusal(`${WHAT} is encrypted. Unpack it with its password, and give the files.`);
    if (method !== STORED && method !== DEFLATED)
      throw new Refusal(
        `${show(path)} is packed by method ${method}, and only Deflate is read. Unpack it yourself.`,
      );
    allowance.spend(size, WHAT);
    try {
      const local = read(source, position, 30);
      const packed = read(
        source,
        position + 30 + local.readUInt16LE(26) + local.readUInt16LE(28),
        packedSize,
      );
      const bytes =
        method === STORED
          ? packed
          : lazy('node:zlib').inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
      if (bytes.length !== size || crc32(bytes) !== record.readUInt32LE(16))
        throw new Error('a checksum does not match');
      return bytes;
    } catch (error) {
      throw asDamage(WHAT, error);
    }
  };
  return { path, size, unpack };
}
