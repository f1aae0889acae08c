// Compares the time that a million bars take to load from Parquet and Feather with the time from CSV.
// Usage: node bench/load-formats.js [BARS] [ROUNDS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as zstd from '@bokuweb/zstd-wasm';
import * as arrow from '@uwdata/flechette';
import { parquetWriteBuffer } from 'hyparquet-writer';
import lz4 from 'lz4js';
import { feeds } from '../dist/index.js';
import { here, measure, show } from './measure.js';

const [bars = '1000000', rounds = '11', target] = process.argv.slice(2);
const LINES = ['open', 'high', 'low', 'close', 'volume'];

/** As pandas writes it: dictionaries, and columns that may have gaps. */
function parquet({ time, columns }, codec) {
  const columnData = [
    { name: 'date', data: Array.from(time, (each) => new Date(each)), type: 'TIMESTAMP' },
    ...LINES.map((name) => ({ name, data: columns[name], type: 'DOUBLE' })),
  ];
  const compressors = { ZSTD: (bytes) => zstd.compress(bytes, 3) };
  return new Uint8Array(parquetWriteBuffer({ columnData, codec, compressors, rowGroupSize: 2 ** 20 }));
}

/** In batches of 65,536 rows, as pandas writes it. */
function feather({ time, columns }, codec) {
  arrow.setCompressionCodec(arrow.CompressionType.LZ4_FRAME, {
    encode: lz4.compress,
    decode: lz4.decompress,
  });
  const data = { date: Array.from(time), ...Object.fromEntries(LINES.map((name) => [name, columns[name]])) };
  const table = arrow.tableFromArrays(data, { types: { date: arrow.timestamp() }, maxBatchRows: 2 ** 16 });
  return arrow.tableToIPC(table, { format: 'file', codec });
}

const FORMATS = {
  CSV: undefined,
  'Parquet, Snappy': (loaded) => parquet(loaded, 'SNAPPY'),
  'Feather, LZ4': (loaded) => feather(loaded, arrow.CompressionType.LZ4_FRAME),
  'Feather, not packed': (loaded) => feather(loaded),
  'CSV, gzip': (_, text) => gzipSync(text),
  'Parquet, Zstandard': (loaded) => parquet(loaded, 'ZSTD'),
};
const PRICES = ['prices in cents', 'adjusted prices of 17 digits'];

function writeFiles(folder) {
  const [cents, long] = PRICES.map((prices) => join(folder, `${prices} CSV`));
  const barsOf = (dataname) => new feeds.CSVData({ dataname }).load().bars;
  execFileSync(process.execPath, [here('make-bars.js'), cents, bars]);
  const { time, columns } = barsOf(cents);
  const rows = Array.from(time, (each, i) => [
    new Date(each).toISOString(),
    ...LINES.map((name) => columns[name][i] / (name === 'volume' ? 1 : 3)),
  ]);
  writeFileSync(long, [['date', ...LINES], ...rows].join('\n'));
  for (const prices of PRICES) {
    const csv = join(folder, `${prices} CSV`);
    const loaded = barsOf(csv);
    for (const [format, write] of Object.entries(FORMATS))
      if (write) writeFileSync(join(folder, `${prices} ${format}`), write(loaded, readFileSync(csv)));
  }
}

function compare(folder) {
  const load = (path) => [
    '--input-type=module',
    '--eval',
    `import { feeds } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
     const [feed] = await feeds.open(${JSON.stringify(path)});
     if (feed.load().bars.time.length !== ${bars}) process.exit(1);`,
  ];
  for (const prices of PRICES) {
    const commands = Object.keys(FORMATS).map((format) => [
      format,
      load(join(folder, `${prices} ${format}`)),
    ]);
    show(
      `Loading ${bars} bars with ${prices}, start-up included`,
      measure(Object.fromEntries(commands), Number(rounds)),
    );
  }
}

if (target) {
  await zstd.init();
  writeFiles(target);
} else {
  const folder = mkdtempSync(join(tmpdir(), 'cerebro-formats-'));
  try {
    // Another process writes the files, since a child's peak memory starts at its parent's.
    execFileSync(process.execPath, [here('load-formats.js'), bars, rounds, folder]);
    compare(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
