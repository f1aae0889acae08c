// Walks a column's pages with the package's decoders. Its own walk checks no size, and boxes every value.
import type { PageHeader, SchemaElement } from 'hyparquet';
import type { Allowance } from '../csv/allowance.js';
import { type Source, viewOf } from '../csv/source.js';
import { crc32 } from './checksum.js';
import type { Unpack } from './codecs.js';
import { isRunOfOnes, readRuns } from './parquet-runs.js';
import type { Scratch } from './scratch.js';
import { type Cells, cellsFor, copyNumbers } from './typed-values.js';

/** What it takes to read one column. */
export interface ColumnReader {
  readonly element: SchemaElement;
  readonly allowance: Allowance;
  readonly scratch: Scratch;
  readonly header: (reader: { view: DataView; offset: number }) => PageHeader;
  /** A page's values that are not missing. */
  readonly decode: (bytes: Uint8Array, count: number, encoding: string) => ArrayLike<unknown>;
}

export const WHAT = 'the Parquet file';
/** A page's header may hold its least and greatest value, which writers cut to 4 KiB. */
const LONGEST_HEADER = 2 ** 15;

/** Fills `cells` from `start` to `end` with the values of one row group. */
export function readPages(
  chunk: { readonly source: Source; readonly start: number; readonly end: number },
  unpack: Unpack,
  column: ColumnReader,
  cells: Cells,
  start: number,
  end: number,
): void {
  const { scratch } = column;
  const runsOf = (bytes: Uint8Array, width: number, count: number): Int32Array => {
    const room = scratch.take(4 * count);
    return readRuns(bytes, width, new Int32Array(room.buffer, room.byteOffset, count));
  };
  let dictionary: Cells | undefined;
  for (let row = start, at = chunk.start; row < end;) {
    scratch.clear();
    const bytesFrom = (position: number, most: number): Uint8Array => {
      const room = scratch.take(Math.min(most, chunk.end - position));
      return room.subarray(0, chunk.source.read(room, position));
    };
    const reader = { view: viewOf(bytesFrom(at, LONGEST_HEADER)), offset: 0 };
    const header = column.header(reader);
    const packed = bytesFrom(at + reader.offset, header.compressed_page_size);
    at += reader.offset + packed.length;
    if (packed.length !== header.compressed_page_size) throw new Error('a page ends too early');
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(packed))
      throw new Error('a checksum does not match');
    column.allowance.spend(header.uncompressed_page_size, WHAT);
    const { values, levels } = split(header, packed, unpack, column);
    const { num_values: count, encoding } =
      header.dictionary_page_header ?? header.data_page_header ?? header.data_page_header_v2!;
    if (!(count >= 0 && count <= (header.dictionary_page_header ? 8 * values.length : end - row)))
      throw new Error('a page has too many values');
    if (header.dictionary_page_header) {
      dictionary = cellsFor(cells instanceof Float64Array, count);
      place(column.decode(values, count, 'PLAIN'), dictionary, 0);
      continue;
    }
    const present = levels && !isRunOfOnes(levels, count) ? runsOf(levels, 1, count) : undefined;
    const gaps = present?.reduce((sum, level) => sum + (level ? 0 : 1), 0) ?? 0;
    if (gaps < count) {
      if (encoding.endsWith('_DICTIONARY'))
        lookUp(runsOf(values.subarray(1), values[0], count - gaps), dictionary!, cells, row);
      else place(column.decode(values, count - gaps, encoding), cells, row);
    }
    if (gaps > 0) spread(cells, row, present!, count - gaps);
    row += count;
  }
}

/** A page's bytes of values, and those that say which rows have one. */
function split(
  header: PageHeader,
  packed: Uint8Array,
  unpack: Unpack,
  { element, scratch }: ColumnReader,
): { values: Uint8Array; levels?: Uint8Array } {
  const unpacked = (bytes: Uint8Array, size: number): Uint8Array => {
    const page = size === 0 ? new Uint8Array() : unpack(bytes, size, scratch.take);
    if (page.length !== size) throw new Error('a page has the wrong length');
    return page;
  };
  const optional = element.repetition_type !== 'REQUIRED';
  const second = header.data_page_header_v2;
  if (second) {
    const end = second.repetition_levels_byte_length + second.definition_levels_byte_length;
    const rest = packed.subarray(end);
    return {
      values: second.is_compressed === false ? rest : unpacked(rest, header.uncompressed_page_size - end),
      levels: optional ? packed.subarray(second.repetition_levels_byte_length, end) : undefined,
    };
  }
  const page = unpacked(packed, header.uncompressed_page_size);
  if (!optional || header.dictionary_page_header) return { values: page };
  const end = 4 + viewOf(page).getUint32(0, true);
  return { values: page.subarray(end), levels: page.subarray(4, end) };
}

function lookUp(indexes: Int32Array, dictionary: Cells, cells: Cells, start: number): void {
  const size = dictionary.length;
  for (let i = 0; i < indexes.length; i++) {
    const index = indexes[i];
    if (index < 0 || index >= size) throw new Error('a value is not in its dictionary');
    cells[start + i] = dictionary[index];
  }
}

function place(values: ArrayLike<unknown>, cells: Cells, start: number): void {
  if (cells instanceof Float64Array) copyNumbers(values, cells.subarray(start, start + values.length));
  else for (let i = 0; i < values.length; i++) cells[start + i] = values[i];
}

/** Moves the values that lie together from `start` to their rows, and marks the other rows as missing. */
function spread(cells: Cells, start: number, present: Int32Array, count: number): void {
  for (let i = present.length - 1; i >= 0; i--) cells[start + i] = present[i] ? cells[start + --count] : NaN;
}
