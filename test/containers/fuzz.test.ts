import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { BacktestError } from '../../src/base/errors.js';
import { gridOfColumns } from '../../src/feeds/grid/grid.js';
import { readGrid } from '../../src/feeds/grid/read-grid.js';
import { open } from '../../src/feeds/index.js';
import { fileWith, rowsOf } from '../csv/files.js';
import { csv, sheetOf, type Table, WRITERS, xlsx } from './writers.js';

const SEED = 20_240_305;
const runs = (usual: number): fc.Parameters<unknown> => ({
  seed: SEED,
  numRuns: Number(process.env.FUZZ_RUNS ?? usual),
});

const TIMES: ((time: number) => unknown)[] = [
  (time) => new Date(time),
  (time) => new Date(time).toISOString().slice(0, 16),
  (time) => time,
  (time) => time / 1000,
];

const madeTable: fc.Arbitrary<Table> = fc
  .record({
    spell: fc.constantFrom(...TIMES),
    step: fc.constantFrom(300_000, 86_400_000, -86_400_000),
    asText: fc.boolean(),
    symbols: fc.constantFrom(1, 2),
    moves: fc.array(fc.option(fc.nat(400), { freq: 20 }), { minLength: 6, maxLength: 60, size: 'max' }),
  })
  .map(({ spell, step, asText, symbols, moves }) => {
    const all = [7, 9, ...moves];
    const price = (cents: (move: number) => number): unknown[] =>
      all.map((move) => (move === null ? null : asText ? `${cents(move) / 100}` : cents(move) / 100));
    return {
      symbol: all.map((_, i) => ['ACME', 'ZETA'][i % symbols]),
      date: all.map((_, i) => spell(Date.UTC(2024, 2, 14) + Math.floor(i / symbols) * step)),
      open: price(() => 15_001),
      high: price((move) => 15_401 + move),
      low: price((move) => 14_999 - move),
      close: price((move) => 15_000 + move),
      volume: all.map((move) => move && move ** 3),
    };
  });

async function barsOf(content: string | Uint8Array): Promise<unknown> {
  const feeds = await open(fileWith(content, 'prices'));
  return feeds.map((feed) => [feed.name, rowsOf(feed), feed.warnings.length]);
}

test.each(Object.keys(WRITERS))('%s gives the bars of the same table as CSV', async (format) => {
  await fc.assert(
    fc.asyncProperty(madeTable, async (table) => {
      expect(await barsOf(WRITERS[format](table))).toEqual(await barsOf(csv(table)));
    }),
    runs(12),
  );
});

test('whole columns are read as their rows are, or refused alike', () => {
  const odd = fc.constantFrom(
    null,
    NaN,
    Infinity,
    '',
    'x',
    '1,5',
    ' 7 ',
    true,
    -1,
    1e-7,
    1e22,
    '2024-02-30',
    {},
    [],
  );
  const outcome = (table: Table, fast: boolean): unknown => {
    const grid = gridOfColumns(
      { format: 'JSON', unit: 'row', names: Object.keys(table) },
      Object.values(table).map((values) => ({ values })),
    );
    try {
      const read = readGrid('a', grid, {}, fast).table;
      const filled = (column?: Float64Array): number[] => [...(column?.subarray(0, read.count) ?? [])];
      return [
        filled(read.wall).map((time, row) => [time, read.lineOf(row)]),
        read.values.map(filled),
        [...read.symbols],
        read.offsets(),
      ];
    } catch (error) {
      return `${error}`;
    }
  };
  fc.assert(
    fc.property(madeTable, fc.array(fc.tuple(fc.nat(6), fc.nat(7), odd), { maxLength: 2 }), (made, edits) => {
      const table = structuredClone(made);
      for (const [column, row, cell] of edits) Object.values(table)[column][row] = cell;
      expect(outcome(table, true)).toEqual(outcome(table, false));
    }),
    runs(150),
  );
});

const SAMPLES = [
  ...[
    'yahoo_chart.json',
    'pandas_split.json',
    'pandas_columns.json',
    'alpaca_symbols.json',
    'kraken_ohlc.json',
    'records.jsonl',
  ],
  ...['freqtrade.json.gz', 'histdata_download.zip', 'pandas.xlsx', 'freqtrade.feather', 'plain.arrow'],
  ...['snappy_ns.parquet', 'zstd_us.parquet', 'gzip_date_decimal.parquet', 'unnamed_index.parquet'],
].map((name) => readFileSync(`test/fixtures/inputs/files/${name}`));

const edits = fc.array(
  fc.tuple(
    fc.noBias(fc.nat(1e6)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255, ...Buffer.from('"[]{},:9<>'))),
  ),
  { minLength: 1, maxLength: 3 },
);

function damage(content: string | Uint8Array, changes: [number, number][], cut = 0): Buffer {
  const bytes = Buffer.from(content);
  for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
  return bytes.subarray(0, bytes.length - cut);
}

test('a damaged container is refused with a message, or gives finite prices in time order', async () => {
  const made = fc
    .tuple(madeTable, fc.constantFrom(...Object.values(WRITERS)))
    .map(([table, write]) => write(table));
  const damaged = fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(fc.oneof(fc.constantFrom(...SAMPLES), made), edits, fc.constantFrom(0, 0, 0, 0, 3, 200))
        .map((each) => damage(...each)),
    },
    // A checksum would catch a change to the archive, so the sheet is changed before it is packed.
    {
      weight: 1,
      arbitrary: fc
        .tuple(madeTable, edits)
        .map(([table, changes]) => xlsx({ A: `${damage(sheetOf(table), changes)}` })),
    },
  );
  await fc.assert(
    fc.asyncProperty(damaged, async (content) => {
      const feeds = await open(fileWith(content, 'damaged')).catch((error) => {
        if (!(error instanceof BacktestError)) throw error;
        expect(error.message).not.toMatch(/undefined|\[object|[^\P{Cc}\n\t]/u);
        return [];
      });
      for (const feed of feeds) {
        const { time, columns } = feed.load().bars;
        const { open, high, low, close, volume } = columns;
        expect([time, open, high, low, close, volume].every((column) => column.every(Number.isFinite))).toBe(
          true,
        );
        expect(time.every((each, i) => (i === 0 || each >= time[i - 1]) && high[i] >= low[i])).toBe(true);
      }
    }),
    { ...runs(300), endOnFailure: true },
  );
});
