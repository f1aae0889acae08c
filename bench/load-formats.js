// Compares the time that a million bars take to load from Parquet and Feather with the time from CSV.
// Usage: node bench/load-formats.js [BARS] [ROUNDS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as arrow from '@uwdata/flechette';
import { parquetWriteBuffer } from 'hyparquet-writer';
import lz4 from 'lz4js';
import { feeds } from '../dist/index.js';
import { here, measure, show } from './measure.js';

const [bars = '1000000', rounds = '5'] = process.argv.slice(2);
const LINES = ['open', 'high', 'low', 'close', 'volume'];

/** As pandas writes by default: Snappy, dictionaries, and columns that may have gaps. */
function parquet({ time, columns }) {
  const columnData = [
    { name: 'date', data: Array.from(time, (each) => new Date(each)), type: 'TIMESTAMP' },
    ...LINES.map((name) => ({ name, data: columns[name], type: 'DOUBLE' })),
  ];
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2 ** 20 }));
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

function compare(title, folder, csv) {
  const loaded = new feeds.CSVData({ dataname: csv }).load().bars;
  const files = {
    'Parquet, Snappy': parquet(loaded),
    'Feather, LZ4': feather(loaded, arrow.CompressionType.LZ4_FRAME),
    'Feather, not packed': feather(loaded),
  };
  const load = (path) => [
    '--input-type=module',
    '--eval',
    `import { feeds } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
     const [feed] = await feeds.open(${JSON.stringify(path)});
     if (feed.load().bars.time.length !== ${bars}) process.exit(1);`,
  ];
  const commands = { CSV: load(csv) };
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(folder, name), bytes);
    commands[name] = load(join(folder, name));
  }
  show(title, measure(commands, Number(rounds)));
  return loaded;
}

const folder = mkdtempSync(join(tmpdir(), 'cerebro-formats-'));
try {
  const csv = join(folder, 'bars.csv');
  execFileSync(process.execPath, [here('make-bars.js'), csv, bars]);
  const { time, columns } = compare(
    `Loading ${bars} bars with prices in cents, start-up included`,
    folder,
    csv,
  );
  const rows = Array.from(time, (each, i) => [
    new Date(each).toISOString(),
    ...LINES.map((name) => (name === 'volume' ? columns[name][i] : columns[name][i] / 3)),
  ]);
  writeFileSync(csv, [['date', ...LINES], ...rows].join('\n'));
  compare('The same with adjusted prices of 17 digits', folder, csv);
} finally {
  rmSync(folder, { recursive: true });
}
