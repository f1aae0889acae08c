import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { readDataPage } from 'hyparquet/src/datapage.js';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import type { Allowance } from '../csv/allowance.js';
import { refuseWidth } from '../csv/locate.js';
import { Refusal } from '../csv/refusal.js';
import { bytesAt, latin1Of, type Source } from '../csv/source.js';
import { type Column, type Grid, gridOfColumns, spellClock } from '../grid/grid.js';
import { codecNamed } from './codecs.js';
import { asDamage } from './damage.js';
import { type ColumnReader, readPages, WHAT } from './parquet-pages.js';
import { Scratch } from './scratch.js';
import { type Cells, cellsFor, columnName, toMilliseconds } from './typed-values.js';

const UNITS = { MILLIS: 'ms', MICROS: 'us', NANOS: 'ns' } as const;

export async function readParquet(source: Source, allowance: Allowance): Promise<Grid> {
  try {
    const metadata = parquetMetadata(footerOf(source));
    const root = parquetSchema(metadata);
    // Lists and structures hold no column of a table.
    const flat = root.children.filter(
      ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
    );
    refuseWidth(flat.length);
    const count = Number(metadata.num_rows);
    const counts = metadata.row_groups.map(({ num_rows }) => Number(num_rows));
    if (counts.some((each) => each < 0) || counts.reduce((sum, each) => sum + each, 0) !== count)
      throw new Error('its counts of rows disagree');
    if (8 * count * flat.length > allowance.whole) throw allowance.exceeded(`${WHAT} is damaged, or`);
    const columns: Column[] = [];
    const scratch = new Scratch();
    for (const { element } of flat) {
      const reader = {
        element,
        allowance,
        scratch,
        header: parquetHeader,
        decode: decoderOf(root, element),
      };
      columns.push(columnOf(element, await readCells(source, metadata, reader)));
    }
    const names = flat.map(({ element }) => columnName(element.name));
    const zone = columns.some(({ time }) => time === 'instant') ? await zoneOf(metadata) : undefined;
    return gridOfColumns({ format: 'Parquet', unit: 'row', names, zone }, columns);
  } catch (error) {
    throw asDamage(WHAT, error);
  }
}

function encrypted(): Refusal {
  return new Refusal(`${WHAT} is encrypted. Save it without encryption.`);
}

function footerOf(source: Source): ArrayBuffer {
  const tail = bytesAt(source, Math.max(0, source.size - 8), 8);
  const magic = latin1Of(tail.subarray(4));
  if (magic === 'PARE') throw encrypted();
  const length = magic === 'PAR1' ? new DataView(tail.buffer).getUint32(0, true) + 8 : Infinity;
  if (length > source.size) throw new Error('the footer at its end is missing');
  return bytesAt(source, source.size - length, length).buffer as ArrayBuffer;
}

async function readCells(
  source: Source,
  { num_rows, row_groups }: FileMetaData,
  reader: ColumnReader,
): Promise<Cells> {
  const cells = cellsFor(isNumeric(reader.element), Number(num_rows));
  let row = 0;
  for (const group of row_groups) {
    if (group.columns.some((chunk) => chunk.crypto_metadata ?? chunk.encrypted_column_metadata))
      throw encrypted();
    const chunk = group.columns.find(
      ({ meta_data }) => `${meta_data?.path_in_schema}` === reader.element.name,
    )!.meta_data!;
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const end = Math.min(source.size, start + Number(chunk.total_compressed_size));
    readPages(
      { source, start, end },
      await codecNamed(chunk.codec),
      reader,
      cells,
      row,
      (row += Number(group.num_rows)),
    );
  }
  return cells;
}

function isDecimal({ converted_type, logical_type }: SchemaElement): boolean {
  return converted_type === 'DECIMAL' || logical_type?.type === 'DECIMAL';
}

function isNumeric(element: SchemaElement): boolean {
  return /^(INT\d+|FLOAT|DOUBLE)$/.test(`${element.type}`) || isDecimal(element);
}

function decoderOf(root: SchemaTree, element: SchemaElement): ColumnReader['decode'] {
  const { logical_type: logical, type } = element;
  const decimal = logical?.type === 'DECIMAL' && { converted_type: 'DECIMAL', scale: logical.scale };
  // With a path that ends at the root, the package reads a page as values alone.
  const decoder = {
    type,
    element: { ...element, ...decimal },
    schemaPath: [root],
    parsers: DEFAULT_PARSERS,
  } as Parameters<typeof convert>[1];
  const asStored =
    isNumeric(element) && !isDecimal(element) && type !== 'INT96' && element.converted_type !== 'UINT_32';
  return (bytes, count, encoding) => {
    const { dataPage } = readDataPage(
      bytes,
      { num_values: count, encoding } as Parameters<typeof readDataPage>[1],
      decoder,
    );
    return asStored ? dataPage : convert(dataPage, decoder);
  };
}

function columnOf(
  { type, logical_type: logical, converted_type: converted }: SchemaElement,
  values: Cells,
): Column {
  if (!(values instanceof Float64Array)) return { values };
  const [kind, old] = (converted ?? '').split('_');
  const unit = UNITS[logical && 'unit' in logical ? logical.unit : (old as keyof typeof UNITS)];
  switch (logical?.type ?? kind) {
    case 'DATE':
      return { values: toMilliseconds(values, 'days'), time: 'wall' };
    case 'TIME':
      return { values: Array.from(toMilliseconds(values, unit), spellClock) };
    case 'TIMESTAMP':
      return {
        values: toMilliseconds(values, unit),
        time: logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC ? 'wall' : 'instant',
      };
    default:
      return { values, time: type === 'INT96' ? 'wall' : undefined };
  }
}

/** Parquet's own times are in UTC. Arrow, and so pandas and Polars, note the zone beside them. */
async function zoneOf({ key_value_metadata: notes }: FileMetaData): Promise<string | undefined> {
  const schema = Buffer.from(notes?.find(({ key }) => key === 'ARROW:schema')?.value ?? '', 'base64');
  return /\w\/\w|[+-]\d\d:\d\d/.test(schema.toString('latin1'))
    ? (await import('./arrow.js')).zoneOfSchema(schema)
    : undefined;
}
