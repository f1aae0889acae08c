import { lazy } from '../../platform/lazy.js';

let table: Int32Array | undefined;

/** The CRC-32 of zip and Parquet. Node has its own from 20.15 on. */
export function crc32(bytes: Uint8Array): number {
  const zlib = lazy('node:zlib');
  if (zlib.crc32 as unknown) return zlib.crc32(bytes);
  table ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
