import fc from 'fast-check';
import { BacktestError } from '../../src/base/errors.js';
import { parseRecord } from '../../src/feeds/csv/cells.js';
import { scanLongNumber, scanShortNumber } from '../../src/feeds/csv/number-scanner.js';
import { readPriceFile } from '../../src/feeds/csv/read-text.js';
import { RowReader } from '../../src/feeds/csv/row-reader.js';
import { feedOf, fileWith, rowsOf } from './files.js';
import { Scanner } from '../../src/feeds/csv/scanner.js';
import { damaged, madeFile } from './made-files.js';

const SEED = 20_240_305;

/** Everything that a reading of the file holds, or the message that refuses it. */
function outcome(dataname: string, fast: boolean): unknown {
  try {
    const { table, skipped } = readPriceFile({ dataname }, fast ? undefined : parseRecord);
    const filled = (column?: Float64Array): number[] => [...(column?.subarray(0, table.count) ?? [])];
    return {
      wall: filled(table.wall),
      values: table.values.map(filled),
      lines: filled(table.wall).map((_, row) => table.lineOf(row)),
      symbols: [...table.symbols],
      unread: [...table.unread],
      offsets: table.offsets(),
      skipped,
    };
  } catch (error) {
    if (error instanceof BacktestError || /some times state/.test(`${error}`)) return `${error}`;
    throw error;
  }
}

test('the scanner and csv-parse read the same table from any file, or refuse it alike', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        madeFile.map(({ text }) => Buffer.from(text)),
        damaged,
        damaged,
      ),
      (content) => {
        const path = fileWith(content, 'same.csv');
        expect(outcome(path, true)).toEqual(outcome(path, false));
      },
    ),
    { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 150) },
  );
});

test('a file in any mix of layouts and spellings gives the bars that it was made from', () => {
  fc.assert(
    fc.property(madeFile, ({ text, rows }) => {
      expect(rowsOf(feedOf(text))).toEqual(rows);
    }),
    { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
  );
});

test('a damaged file is refused with a message, or gives finite prices in time order', () => {
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: damaged, weight: 9 }, { arbitrary: fc.uint8Array(), weight: 1 }),
      (content) => {
        let loaded;
        try {
          loaded = feedOf(content).load();
        } catch (error) {
          expect(error).toBeInstanceOf(BacktestError);
          expect((error as Error).message).not.toMatch(/undefined|\[object|[^\P{Cc}\n\t]/u);
          return;
        }
        const { time, columns } = loaded.bars;
        const { open, high, low, close, volume } = columns;
        expect([time, open, high, low, close, volume].every((column) => column.every(Number.isFinite))).toBe(
          true,
        );
        expect(time.every((each, i) => (i === 0 || each >= time[i - 1]) && high[i] >= low[i])).toBe(true);
      },
    ),
    { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
});

test('scanned numbers are those of Number()', () => {
  const digits = (most: number): fc.Arbitrary<string> =>
    fc.array(fc.nat(9), { minLength: 1, maxLength: most, size: 'max' }).map((each) => each.join(''));
  const texts = fc.oneof(
    fc
      .tuple(fc.constantFrom('', '-'), digits(9), digits(16))
      .map(([sign, whole, part]) => `${sign}${whole}.${part}`),
    fc.integer({ min: 1, max: 1e9 }).map((cents) => `${Math.fround(cents / 100) / 3}`),
    digits(22),
    // Halfway between two neighbouring numbers, where a slip in rounding would show.
    fc.nat(1e6).map((odd) => `${2n ** 53n + BigInt(2 * odd + 1)}`),
    fc.nat(1e6).map((step) => `${2n ** 52n + BigInt(step)}.5`),
  );
  let scanned = 0;
  for (const text of fc.sample(texts, { seed: SEED, numRuns: 20_000, unbiased: true })) {
    for (const scan of [scanShortNumber, scanLongNumber]) {
      const column = new Float64Array(1);
      if (scan(Buffer.from(`${text}\n`), 0, 46, column, 0) !== text.length) continue;
      if (!Object.is(column[0], Number(text))) throw new Error(`${text} was read as ${column[0]}`);
      scanned += 1;
    }
  }
  expect(scanned).toBeGreaterThan(10_000);
});

test('ordinary rows of any layout never reach the general reader', () => {
  const read = jest.spyOn(RowReader.prototype, 'read');
  for (const { text, rows } of fc.sample(madeFile, { seed: SEED, numRuns: 50 })) {
    read.mockClear();
    expect(rowsOf(feedOf(text))).toHaveLength(rows.length);
    // The first row of a symbol does, and so does a footer.
    expect(read.mock.calls.length).toBeLessThanOrEqual(2);
  }
  read.mockRestore();
});

test('rows and quoted line breaks that straddle chunks are read whole, and lines are still counted', () => {
  const note = (i: number): string => (i % 3 ? 'x'.repeat(i % 50) : '"one,\r\n""two"""');
  const rows = Array.from({ length: 9000 }, (_, i) => `${1.7e9 + 60 * i},${note(i)},${1000 + i}.25\r\n`);
  const text = `time,note,close\r\n${rows.join('')}`;
  expect(rowsOf(feedOf(text)).map(({ close }) => close)).toEqual(rows.map((_, i) => 1000.25 + i));
  expect(() => feedOf(`${text}1800000000,x,oops\r\n`).load()).toThrow('line 12002: close is "oops"');
});

test('the table grows when later rows are shorter than the first', () => {
  const rows = Array.from(
    { length: 3000 },
    (_, i) => `${1.7e9 + 60 * i},${'x'.repeat(i < 50 ? 500 : 1)},${1000 + i}`,
  );
  const closes = rowsOf(feedOf(`time,note,close\n${rows.join('\n')}`)).map(({ close }) => close);
  expect(closes).toEqual(rows.map((_, i) => 1000 + i));
});

describe('a long intraday file', () => {
  const two = (value: number): string => String(value).padStart(2, '0');
  /** Each layout's header, and a row from its day, its clock and its numbers. */
  const LAYOUTS: Record<string, [string, (day: string, clock: string, numbers: string[]) => string]> = {
    ISO: ['Date,Open,Close,Volume\n', (day, clock, n) => `2024-03-${day} ${clock}:07,${n}\n`],
    'an offset and CRLF': [
      'Date,Open,Close,Volume\r\n',
      (day, clock, n) => `2024-03-${day}T${clock}:00.250-0${day < '03' ? 5 : 4}:00,${n}\r\n`,
    ],
    'a column for the clock': [
      'Date,Time,Open,Close,Volume\n',
      (day, clock, n) => `202403${day},${clock},${n}\n`,
    ],
    'decimal commas': [
      'Date;Open;Close;Volume\n',
      (day, clock, n) => `${+day + 12}.03.2024 ${clock};${n.join(';').replaceAll('.', ',')}\n`,
    ],
    'a column that is skipped': [
      'Date\t\tOpen\tClose\tVolume\n',
      (day, clock, n) => `2024/03/${day} ${clock}\tx y\t${n.join('\t')}\n`,
    ],
  };
  const textOf = (name: string): string => {
    const [header, row] = LAYOUTS[name];
    const rows = Array.from({ length: 4300 }, (_, i) =>
      row(two(1 + Math.floor(i / 1440)), `${two(Math.floor(i / 60) % 24)}:${two(i % 60)}`, [
        `${(((i * 7919) % 100_000) / 1000 - 5).toFixed(i % 6)}`,
        `${(i * 104_729) % 1_000_000}.${(i * 7907) % 100_000_000}`,
        `${(i * 31) % 10_000}`,
      ]),
    );
    return header + rows.join('');
  };

  test.each(Object.keys(LAYOUTS))('with %s is read by WebAssembly, as csv-parse reads it', (name) => {
    const path = fileWith(textOf(name), 'long.csv');
    const scan = jest.spyOn(Scanner.prototype, 'scan');
    const fast = outcome(path, true);
    expect(scan.mock.calls.length).toBeLessThan(20);
    scan.mockRestore();
    expect(fast).toHaveProperty('wall.length', 4300);
    expect(JSON.stringify(fast) === JSON.stringify(outcome(path, false))).toBe(true);
  });

  test('is read or refused as by csv-parse, whatever is slipped into a row', () => {
    const slips = [
      '',
      '-',
      '.',
      ',',
      ';',
      '"',
      '\r',
      '\n',
      ' ',
      '#',
      ':',
      'e',
      '0',
      '6',
      '9',
      '24',
      '12345678901',
      '\u00e9',
    ];
    const edit = fc.tuple(
      fc.double({ min: 0.3, max: 0.6, noNaN: true }),
      fc.nat(99),
      fc.nat(2),
      fc.constantFrom(...slips),
    );
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(LAYOUTS)), edit, (name, [share, shift, cut, slip]) => {
        const text = textOf(name);
        const at = Math.floor(share * text.length) + shift;
        const path = fileWith(text.slice(0, at) + slip + text.slice(at + cut), 'slipped.csv');
        expect(JSON.stringify(outcome(path, true)) === JSON.stringify(outcome(path, false))).toBe(true);
      }),
      { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 20) },
    );
  });
});
