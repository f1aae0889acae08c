import type * as Flechette from '@uwdata/flechette';
import { lazy } from '../../platform/lazy.js';
import type { Allowance } from '../csv/allowance.js';
import { MOST_HELD } from '../csv/limits.js';
import { bytesAt, latin1Of, type Source, tooLarge } from '../csv/source.js';
import { type Column, type Grid, gridOfColumns, spellClock } from '../grid/grid.js';
import { checkArrowBounds } from './arrow-bounds.js';
import { lz4Frame, type Unpack, zstd } from './codecs.js';
import { asDamage } from './damage.js';
import { columnName, numbersFrom, toMilliseconds } from './typed-values.js';
import { validZone } from './zones.js';

const WHAT = 'the Feather or Arrow file';
const MAGIC = 'ARROW1';
const UNITS = ['s', 'ms', 'us', 'ns'] as const;

type Values = Flechette.Column<unknown>;

/** Reads a Feather file of version 2, or an Arrow stream. */
export function readArrow(source: Source, allowance: Allowance): Grid {
  if (source.size >= MOST_HELD) throw tooLarge();
  const { CompressionType, getCompressionCodec, setCompressionCodec } = lazy('@uwdata/flechette');
  const codec = (unpack: Unpack): Flechette.Codec => ({
    encode: (bytes) => bytes,
    decode: (packed, size) => {
      allowance.spend(size!, WHAT);
      return unpack(packed, size!);
    },
  });
  // The package keeps its codecs in one place, which a user's program may have filled too.
  const types = [CompressionType.LZ4_FRAME, CompressionType.ZSTD];
  const before = types.map((type) => getCompressionCodec(type));
  setCompressionCodec(types[0], codec(lz4Frame));
  setCompressionCodec(
    types[1],
    codec((packed, size) => zstd()(packed, size)),
  );
  try {
    const { schema, children, numRows } = decode(bytesAt(source, 0, source.size));
    if (children.some(({ length }) => length !== numRows)) throw new Error('its columns differ in length');
    // Empty and repeated columns take no room in the file.
    if (8 * numRows * children.length > allowance.whole) throw allowance.exceeded(`${WHAT} is damaged, or`);
    const names = schema.fields.map(({ name }) => columnName(name ?? ''));
    return gridOfColumns(
      { format: 'Arrow', unit: 'row', names, zone: zoneOf(schema) },
      children.map(columnOf),
    );
  } catch (error) {
    throw asDamage(WHAT, error);
  } finally {
    types.forEach((type, i) => setCompressionCodec(type, before[i]!));
  }
}

/** The zone of the times in an Arrow schema, as a Parquet file carries one. */
export function zoneOfSchema(message: Uint8Array): string | undefined {
  return zoneOf(decode(message).schema);
}

function decode(bytes: Uint8Array): Flechette.Table {
  const isFile = latin1Of(bytes.subarray(0, MAGIC.length)) === MAGIC;
  if (isFile && latin1Of(bytes.subarray(-MAGIC.length)) !== MAGIC) throw new Error('its end is missing');
  checkArrowBounds(bytes, isFile);
  return lazy('@uwdata/flechette').tableFromIPC(bytes, {
    useBigInt: true,
    useBigIntTimestamp: true,
    useDecimalInt: true,
  });
}

function zoneOf({ fields }: Flechette.Schema): string | undefined {
  return fields.map(({ type }) => ('timezone' in type ? validZone(type.timezone) : undefined)).find(Boolean);
}

function columnOf(column: Values): Column {
  const { Type, DateUnit, Precision } = lazy('@uwdata/flechette');
  const { type } = column;
  switch (type.typeId) {
    case Type.Int:
      return { values: numbersOf(column) };
    case Type.Float:
      return { values: type.precision === Precision.HALF ? [...column] : numbersOf(column) };
    case Type.Decimal:
      return {
        values: Float64Array.from(column, (value) =>
          value === null ? NaN : Number(value) / 10 ** type.scale,
        ),
      };
    case Type.Timestamp:
      return {
        values: toMilliseconds(numbersOf(column), UNITS[type.unit]),
        time: type.timezone ? 'instant' : 'wall',
      };
    case Type.Date:
      return {
        values: toMilliseconds(numbersOf(column), type.unit === DateUnit.DAY ? 'days' : 'ms'),
        time: 'wall',
      };
    case Type.Time:
      return { values: Array.from(toMilliseconds(numbersOf(column), UNITS[type.unit]), spellClock) };
    case Type.Dictionary:
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
    case Type.Bool:
      return { values: [...column] };
    default:
      return { values: new Array<string>(column.length).fill('other') };
  }
}

function numbersOf({ data, length }: Values): Float64Array {
  const batches = data.map((batch) => {
    const values = batch.values.subarray(0, batch.length);
    if (values.length !== batch.length) throw new Error('a column is shorter than it says');
    const numbers = numbersFrom(values);
    for (let i = 0; i < numbers.length && batch.nullCount > 0; i++) if (!batch.isValid(i)) numbers[i] = NaN;
    return numbers;
  });
  if (batches.length === 1) return batches[0];
  const whole = new Float64Array(length);
  let at = 0;
  for (const batch of batches) {
    whole.set(batch, at);
    at += batch.length;
  }
  return whole;
}
