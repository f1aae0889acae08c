import type * as Flechette from '@uwdata/flechette';
import {
  CompressionType,
  DateUnit,
  Precision,
  setCompressionCodec,
  tableFromIPC,
  Type,
} from '@uwdata/flechette';
import type { Allowance } from '../csv/allowance.js';
import { MOST_HELD } from '../csv/limits.js';
import { hold, type Source, tooLarge } from '../csv/source.js';
import { type Column, type Grid, gridOfColumns, spellClock } from '../grid/grid.js';
import { arrowPieces } from './arrow-pieces.js';
import { lz4Frame, type Unpack, zstd } from './codecs.js';
import { asDamage } from './damage.js';
import { Scratch } from './scratch.js';
import { type Cells, cellsFor, columnName, copyNumbers, toMilliseconds } from './typed-values.js';
import { validZone } from './zones.js';

const WHAT = 'the Feather or Arrow file';
const UNITS = ['s', 'ms', 'us', 'ns'] as const;

const AS_STORED = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

/** Reads a Feather file of version 2, or an Arrow stream. */
export function readArrow(source: Source, allowance: Allowance): Grid {
  if (source.size >= MOST_HELD) throw tooLarge();
  const scratch = new Scratch();
  const codec = (unpack: Unpack): Flechette.Codec => ({
    encode: (bytes) => bytes,
    decode: (packed, size) => {
      allowance.spend(size!, WHAT);
      // All of a batch's columns are unpacked before any is read.
      const bytes = scratch.take(size!);
      const unpacked = unpack(packed, size!, () => bytes);
      if (unpacked !== bytes) bytes.set(unpacked);
      return bytes;
    },
  });
  setCompressionCodec(CompressionType.LZ4_FRAME, codec(lz4Frame));
  setCompressionCodec(CompressionType.ZSTD, codec(zstd));
  try {
    return gridOf(source, allowance, scratch);
  } catch (error) {
    throw asDamage(WHAT, error);
  } finally {
    // The package keeps the codecs, and so the scratch.
    scratch.release();
  }
}

function gridOf(source: Source, allowance: Allowance, scratch: Scratch): Grid {
  const { rows, pieces } = arrowPieces(source);
  let fields: readonly Flechette.Field[] = [];
  let columns: Cells[] | undefined;
  let start = 0;
  for (const piece of pieces) {
    scratch.clear();
    const { schema, children, numRows } = tableFromIPC(piece, AS_STORED);
    fields = schema.fields;
    // Empty and repeated columns take no room in the file.
    if (8 * rows * fields.length > allowance.whole) throw allowance.exceeded(`${WHAT} is damaged, or`);
    if (start + numRows > rows || children.some(({ length }) => length !== numRows))
      throw new Error('its columns differ in length');
    columns ??= fields.map(({ type }) => cellsFor(isNumeric(type), rows));
    children.forEach((column, i) => copyColumn(column, columns![i], start));
    start += numRows;
  }
  if (start !== rows) throw new Error('its counts of rows disagree');
  const names = fields.map(({ name }) => columnName(name ?? ''));
  return gridOfColumns(
    { format: 'Arrow', unit: 'row', names, zone: zoneOf(fields) },
    fields.map(({ type }, i) => columnOf(type, columns![i])),
  );
}

/** The zone of the times in an Arrow schema, as a Parquet file carries one. */
export function zoneOfSchema(message: Uint8Array): string | undefined {
  const [piece] = arrowPieces(hold([message])).pieces;
  return zoneOf(tableFromIPC(piece).schema.fields);
}

function zoneOf(fields: readonly Flechette.Field[]): string | undefined {
  return fields.map(({ type }) => ('timezone' in type ? validZone(type.timezone) : undefined)).find(Boolean);
}

function isNumeric({ typeId }: Flechette.DataType): boolean {
  return [Type.Int, Type.Float, Type.Decimal, Type.Timestamp, Type.Date, Type.Time].some(
    (each) => each === typeId,
  );
}

function copyColumn({ type, data }: Flechette.Column<unknown>, cells: Cells, start: number): void {
  const isText = [Type.Utf8, Type.LargeUtf8, Type.Utf8View, Type.Dictionary, Type.Bool, Type.Null].some(
    (each) => each === type.typeId,
  );
  const scale =
    type.typeId === Type.Decimal
      ? 10 ** type.scale
      : type.typeId === Type.Float && type.precision === Precision.HALF
        ? 1
        : 0;
  for (const batch of data) {
    const { length } = batch;
    if (!(cells instanceof Float64Array)) {
      // A list or a structure is no cell of a table.
      for (let i = 0; i < length; i++) cells[start + i] = isText ? batch.at(i) : 'other';
    } else {
      const numbers = cells.subarray(start, start + length);
      if (batch.values.length < length) throw new Error('a column is shorter than it says');
      if (scale) for (let i = 0; i < length; i++) numbers[i] = Number(batch.at(i)) / scale;
      else copyNumbers(batch.values.subarray(0, length), numbers);
      if (batch.nullCount > 0) for (let i = 0; i < length; i++) if (!batch.isValid(i)) numbers[i] = NaN;
    }
    start += length;
  }
}

function columnOf(type: Flechette.DataType, cells: Cells): Column {
  const counts = cells as Float64Array;
  switch (type.typeId) {
    case Type.Timestamp:
      return { values: toMilliseconds(counts, UNITS[type.unit]), time: type.timezone ? 'instant' : 'wall' };
    case Type.Date:
      return { values: toMilliseconds(counts, type.unit === DateUnit.DAY ? 'days' : 'ms'), time: 'wall' };
    case Type.Time:
      return { values: Array.from(toMilliseconds(counts, UNITS[type.unit]), spellClock) };
    default:
      return { values: cells };
  }
}
