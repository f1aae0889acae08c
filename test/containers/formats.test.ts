import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as arrow from '@uwdata/flechette';
import { open, type OpenOptions } from '../../src/feeds/index.js';
import { fileWith, rowsOf } from '../csv/files.js';
import { csv, feather, parquet, recordsOf, sheetOf, xlsx, zip } from './writers.js';

const DATES = ['2024-03-14', '2024-03-15'];
const PRICES = {
  open: [10.5, 11.25],
  high: [12.5, 13.25],
  low: [9.5, 10.25],
  close: [11.5, 12.25],
  volume: [100, 200],
};
const TABLE = { date: DATES, ...PRICES };
const BARS = recordsOf({ datetime: DATES, ...PRICES });
const RECORDS = recordsOf(TABLE);
const ROWS = RECORDS.map(Object.values);
const TOKYO = DATES.map((date) => Date.parse(`${date}T00:00+09:00`));
const { open: o, high: h, low: l, close: c, volume: v } = PRICES;
const json = JSON.stringify;

const read = (content: string | Uint8Array, options?: OpenOptions) => open(fileWith(content), options);

test.each<[string, string | Uint8Array]>([
  ['rows under a row of names', json([Object.keys(TABLE), ...ROWS])],
  ['rows beside their names', json({ dataset: { column_names: Object.keys(TABLE), data: ROWS } })],
  ['rows as text', json({ data: { klines: ROWS.map((row) => row.join()) } })],
  ['pages of rows', json(ROWS.map((row) => [row]))],
  [
    'a list for each column',
    json({ s: 'ok', t: DATES.map((date) => Date.parse(date) / 1000), o, h, l, c, v }),
  ],
  ['records under their numbers', json({ ...RECORDS })],
  [
    'columns under the numbers of their rows',
    json(Object.fromEntries(Object.entries(TABLE).map(([name, cells]) => [name, { ...cells }]))),
  ],
  [
    "pandas' table",
    json({ schema: { fields: [{ name: 'date', type: 'datetime' }], primaryKey: ['date'] }, data: RECORDS }),
  ],
  [
    'prices in an object of their own',
    json({
      candles: DATES.map((time, i) => ({
        time,
        complete: true,
        volume: v[i],
        mid: recordsOf({ o, h, l, c })[i],
      })),
    }),
  ],
  ['wrapped dates', json(RECORDS.map((record) => ({ ...record, date: { $date: record.date } })))],
  ['prices beside dividends', json({ prices: RECORDS, dividends: [{ date: DATES[0], amount: 1 }] })],
  [
    'epochs in a zone that the file names',
    json({
      meta: { timezone: 'JST', exchangeTimezoneName: 'Asia/Tokyo' },
      timestamp: TOKYO,
      quote: [PRICES],
    }),
  ],
  ["Python's NaN", json(RECORDS).replaceAll('}', ',"rsi":NaN,"note":"NaN // x"}')],
  [
    'a fence, a comment and a last comma',
    `\`\`\`json\n// exported\n${json(RECORDS, null, 1).replace(/\n]/, ',\n]')}\n\`\`\`\n`,
  ],
  ['UTF-16', Buffer.from(`\ufeff${json(RECORDS)}`, 'utf16le')],
  [
    'Parquet in gzip in a zip',
    zip({ 'a/b.gz': gzipSync(parquet(TABLE)), '__MACOSX/a/._b.gz': 'x', 'a/notes.txt': 'Prices of ACME' }),
  ],
  [
    'a sheet beside notes and an empty one',
    xlsx({ Notes: sheetOf({ Source: ['ACME'] }), Prices: `${sheetOf(TABLE)}<row r="1048576"/>`, Empty: '' }),
  ],
  ['numbers beside text with decimal commas', xlsx({ A: sheetOf({ ...TABLE, open: ['10,5', '11,25'] }) })],
  [
    'Arrow times in a zone',
    feather(
      { ...TABLE, date: TOKYO },
      { types: { date: arrow.timestamp(arrow.TimeUnit.NANOSECOND, 'Asia/Tokyo') } },
    ),
  ],
  [
    'Arrow days and decimals',
    feather(
      { ...TABLE, date: DATES.map(Date.parse) },
      { types: { date: arrow.dateDay(), close: arrow.decimal(18, 4), volume: arrow.int64() } },
    ),
  ],
])('the same bars are read from %s', async (_, content) => {
  const feeds = await read(content);
  expect(feeds.map((feed) => [rowsOf(feed), feed.warnings])).toEqual([[BARS, []]]);
});

test('Parquet from pandas has its zone, gaps in a column, and columns of text and lists', async () => {
  const [feed] = await open('test/fixtures/containers/tokyo.parquet');
  expect([rowsOf(feed), [...feed.load().bars.columns.sma], feed.reading!.unused_columns]).toEqual([
    BARS,
    [NaN, 11.875],
    ['tags'],
  ]);
});

test('32-bit floats are the decimals that they stand for', async () => {
  const [feed] = await read(
    feather({ date: DATES, close: [150.2, 0.00001234] }, { types: { close: arrow.float32() } }),
  );
  expect(rowsOf(feed).map(({ close }) => close)).toEqual([150.2, 0.00001234]);
});

test('a Feather file of many pieces is read whole, with its dictionary', async () => {
  const each = <T>(cell: (i: number) => T): T[] => Array.from({ length: 120_000 }, (_, i) => cell(i));
  const table = {
    time: each((i) => 1.7e9 + 60 * i),
    symbol: each((i) => (i < 100_000 ? 'A' : 'B')),
    close: each((i) => 1e6 + i / 4),
  };
  const feeds = await read(feather(table, { maxBatchRows: 25_001 }));
  expect(feeds.map((feed) => feed.load().bars.columns.close.join()).join()).toBe(table.close.join());
  expect(feeds.map(({ name }) => name)).toEqual(['A', 'B']);
});

test('tables in JSON are named by their symbols, or else by their keys', async () => {
  const namesOf = async (value: unknown): Promise<string[]> =>
    (await read(json(value))).map(({ name }) => name);
  expect(await namesOf(['A', 'B'].map((symbol) => ({ symbol, historical: RECORDS })))).toEqual(['A', 'B']);
  expect(await namesOf({ symbol: 'A', daily: RECORDS, weekly: RECORDS })).toEqual(['daily', 'weekly']);
  expect(await namesOf({ '600519': { bars: RECORDS }, '000001': { bars: RECORDS } })).toEqual([
    '600519',
    '000001',
  ]);
});

/** A zip of one file, with a field of its directory changed. */
function forged(place: number, value: number): Buffer {
  const bytes = Buffer.from(zip({ 'a.csv': csv(TABLE) }));
  bytes.writeUInt16LE(value, bytes.indexOf('PK\x01\x02') + place);
  return bytes;
}

const sample = (name: string): Buffer => readFileSync(`test/fixtures/inputs/files/${name}`);
const nested = (depth: number): Uint8Array => zip({ 'a.zip': depth > 1 ? nested(depth - 1) : csv(TABLE) });

test.each<[string, string | Uint8Array, RegExp]>([
  [
    'a zip that is cut off',
    sample('binance_download.zip').subarray(0, 400),
    /zip archive is damaged or cut off/,
  ],
  ['a zip with a wrong checksum', forged(16, 1), /checksum does not match/],
  ['an encrypted zip', forged(8, 1), /is encrypted/],
  ['a zip of another method', forged(10, 14), /method 14/],
  ['a zip that states a huge size', forged(26, 0x7000), /more than the limit of 64 MiB/],
  ['a zip that unpacks to more than it states', forged(24, 5), /damaged/],
  ['zips four deep', nested(4), /deeper than the limit of 3/],
  ['an empty zip', zip({}), /no file of prices/],
  ['an OpenDocument file', zip({ mimetype: '', 'content.xml': '' }), /OpenDocument.*Save it as .xlsx/],
  ['an encrypted workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /encrypted/],
  [
    'a sheet with a cell in its far corner',
    xlsx({ A: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    /limit of 64 MiB/,
  ],
  [
    'a bad cell in a sheet',
    xlsx({ A: sheetOf(TABLE), B: sheetOf({ ...TABLE, low: [1, 'x'] }) }),
    /\(B\), line 3: low is "x"/,
  ],
  [
    'Parquet that is cut off',
    sample('snappy_ns.parquet').subarray(0, 900),
    /Parquet file is damaged or cut off/,
  ],
  ['encrypted Parquet', 'PARE\x15\0\0\0\0\0PARE', /Parquet file is encrypted/],
  ['a bad row in Parquet', parquet({ ...TABLE, low: [9.5, null] }), /, row 2: low is empty/],
  [
    'Feather that is cut off',
    sample('freqtrade.feather').subarray(0, 900),
    /Feather or Arrow file is damaged or cut off/,
  ],
  ['JSON that is cut off', json(RECORDS).slice(0, -9), /JSON is damaged or cut off/],
  ['JSON Lines with a broken line', `${json(RECORDS[0])}\n{"date":}\n`, /line 2: the JSON is damaged/],
  ['JSON that is nested without end', '['.repeat(1e6), /limit of 32 levels/],
  ['JSON of empty lists', `[${'[],'.repeat(1e6)}[]]`, /empty lists/],
  ['lists that differ in length', json({ ...TABLE, close: [1] }), /"close" has 1 value for 2 times/],
  [
    'an error in JSON',
    json({ chart: { result: null, error: { code: 'Not Found' } } }),
    /no table.*Not Found/,
  ],
])('%s is refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
