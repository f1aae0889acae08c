// Writes one table in each kind of container.
import * as arrow from '@uwdata/flechette';
import { strToU8, zipSync } from 'fflate';
import lz4 from 'lz4js';
import './packages.js';

export type Table = Record<string, unknown[]>;

export function recordsOf(table: Table): Record<string, unknown>[] {
  return Object.values(table)[0].map((_, i) =>
    Object.fromEntries(Object.entries(table).map(([name, cells]) => [name, cells[i]])),
  );
}

function rowsOf(table: Table): unknown[][] {
  return [Object.keys(table), ...recordsOf(table).map(Object.values)];
}

export function csv(table: Table): string {
  return rowsOf(table)
    .map((row) => row.map((cell) => (cell instanceof Date ? cell.toISOString() : cell)).join())
    .join('\n');
}

export function zip(files: Record<string, string | Uint8Array>): Uint8Array {
  const bytes = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(bytes), { mtime: '2024-01-01' });
}

export function parquet(table: Table, options: object = {}): Uint8Array {
  const columnData = Object.entries(table).map(([name, data]) => ({
    name,
    data,
    ...(data.some((cell) => typeof cell === 'number') && { type: 'DOUBLE' }),
  }));
  return new Uint8Array(
    jest.requireMock<any>('hyparquet-writer').parquetWriteBuffer({ columnData, ...options }),
  );
}

export function feather(
  table: Table,
  { packed = false, format = 'file', types = {}, maxBatchRows = 1000 } = {},
): Uint8Array {
  const codec = arrow.CompressionType.LZ4_FRAME;
  arrow.setCompressionCodec(codec, { encode: (bytes) => lz4.compress(bytes), decode: (bytes) => bytes });
  return arrow.tableToIPC(arrow.tableFromArrays(table, { types, maxBatchRows }), {
    format: format as 'file',
    codec: packed ? codec : null,
  })!;
}

export function sheetOf(table: Table): string {
  const cellOf = (cell: unknown, place: string): string => {
    if (cell === null) return '';
    if (cell instanceof Date) return `<c r="${place}" t="d"><v>${cell.toISOString().slice(0, -1)}</v></c>`;
    return typeof cell === 'number'
      ? `<c r="${place}"><v>${cell}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  return rowsOf(table)
    .map(
      (row, i) =>
        `<row r="${i + 1}">${row.map((cell, at) => cellOf(cell, String.fromCharCode(65 + at) + (i + 1))).join('')}</row>`,
    )
    .join('');
}

/** A workbook from the XML of each sheet's rows. */
export function xlsx(sheets: Record<string, string>): Uint8Array {
  const each = (write: (name: string, id: number) => string): string =>
    Object.keys(sheets)
      .map((name, i) => write(name, i + 1))
      .join('');
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="r${id}" Type="${type}/worksheet" Target="worksheets/${id}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/${i + 1}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export const WRITERS: Record<string, (table: Table) => string | Uint8Array> = {
  JSON: (table) => JSON.stringify(recordsOf(table)),
  'JSON Lines': (table) =>
    recordsOf(table)
      .map((record) => JSON.stringify(record))
      .join('\n'),
  zip: (table) => zip({ 'a.csv': csv(table) }),
  xlsx: (table) => xlsx({ Sheet1: sheetOf(table) }),
  Parquet: (table) => parquet(table, { rowGroupSize: 7 }),
  Feather: (table) => feather(table, { packed: true, maxBatchRows: 7 }),
  'an Arrow stream': (table) => feather(table, { format: 'stream' }),
};
