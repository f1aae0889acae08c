/** Bytes in one line. */
export const LONGEST_LINE = 2 ** 20;

export const MOST_COLUMNS = 20_000;

/** Bytes of input that has to be held in memory: unpacked, piped in, or converted from another encoding. */
export const MOST_HELD = 2 ** 31;

/** Prices pack to a tenth or so. A gzip file may unpack to this many times its size, or to `ALWAYS_UNPACKED` bytes. */
export const MOST_PACKING = 200;
export const ALWAYS_UNPACKED = 2 ** 26;
