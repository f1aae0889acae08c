/**
 * Parquet's mix of repeated and bit-packed small numbers, which marks missing values and indexes dictionaries.
 * The package's reader believes any length that it reads, and is several times as slow.
 */
export function readRuns(bytes: Uint8Array, width: number, values: Int32Array): Int32Array {
  if (width > 24) throw new Error('a dictionary is too large');
  const count = values.length;
  for (let at = 0, filled = 0; filled < count;) {
    let header = 0;
    for (let shift = 0, byte = 128; byte & 128; shift += 7) {
      if (at >= bytes.length || shift > 28) throw new Error('a page ends too early');
      byte = bytes[at++];
      header |= (byte & 127) << shift;
    }
    const length = header >>> 1;
    const end = Math.min(count, filled + (header & 1 ? 8 * length : length));
    if (header & 1) {
      if (at + ((end - filled) * width) / 8 > bytes.length) throw new Error('a page ends too early');
      unpackBits(bytes, at, width, values, filled, end);
      at += length * width;
    } else {
      let value = 0;
      for (let shift = 0; shift < width; shift += 8) value |= bytes[at++] << shift;
      values.fill(value, filled, end);
    }
    filled = end;
  }
  return values;
}

function unpackBits(
  bytes: Uint8Array,
  start: number,
  width: number,
  values: Int32Array,
  from: number,
  to: number,
): void {
  const mask = (1 << width) - 1;
  for (let i = from, at = start, bits = 0, held = 0; i < to; i++) {
    for (; held < width; held += 8) bits |= bytes[at++] << held;
    values[i] = bits & mask;
    bits >>>= width;
    held -= width;
  }
}

/** Whether bytes start with one run of `count` ones, as they do in a page where no value is missing. */
export function isRunOfOnes(bytes: Uint8Array, count: number): boolean {
  let at = 0;
  for (let header = 2 * count; header > 0; header >>>= 7)
    if (bytes[at++] !== (header > 127 ? (header & 127) | 128 : header)) return false;
  return bytes[at] === 1;
}
