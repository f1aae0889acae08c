/** Bytes in one line. */
export const LONGEST_LINE = 2 ** 20;

export const MOST_COLUMNS = 20_000;

/** Bytes of input that has to be held in memory: unpacked, piped in, or converted from another encoding. */
export const MOST_HELD = 2 ** 31;

/** Prices pack to a tenth or so. A packed file may unpack to this many times its size, or to `ALWAYS_UNPACKED` bytes. */
export const MOST_PACKING = 200;
export const ALWAYS_UNPACKED = 2 ** 26;

/** Archives inside one another. */
export const DEEPEST_PACKING = 3;

/** Files in an archive. */
export const MOST_ENTRIES = 60_000;

/** Bytes of JSON, or of a workbook's XML. Both take about ten times as much memory once they are parsed. */
export const MOST_PARSED = 2 ** 28;

/** Lists and objects inside one another. */
export const DEEPEST_JSON = 32;
