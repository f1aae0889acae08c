import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import * as zstd from '@bokuweb/zstd-wasm';
import fc from 'fast-check';
import lz4 from 'lz4js';
import { codecNamed, lz4Frame, type Unpack } from '../../src/feeds/containers/codecs.js';
import { fileWith } from '../csv/files.js';
import { ROOT } from '../support.js';
import { csv, feather, parquet } from './writers.js';

const RUNS = { seed: 20_240_305, numRuns: Number(process.env.FUZZ_RUNS ?? 60) };

function lz4Block(bytes: Uint8Array): Uint8Array {
  const block = new Uint8Array(lz4.compressBound(bytes.length));
  const length = lz4.compressBlock(bytes, block, 0, bytes.length, new Uint32Array(2 ** 16));
  if (length > 0) return block.subarray(0, length);
  // Nothing repeats, so all is one literal.
  const more = bytes.length - 15;
  const head =
    more < 0 ? [bytes.length << 4] : [0xf0, ...Array(Math.floor(more / 255)).fill(255), more % 255];
  return Uint8Array.from([...head, ...bytes]);
}

const PACKERS: Record<string, (bytes: Uint8Array) => Uint8Array> = {
  SNAPPY: (bytes) => jest.requireMock<any>('hyparquet-writer/src/snappy.js').snappyCompress(bytes),
  LZ4_RAW: lz4Block,
  LZ4_FRAME: (bytes) => lz4.compress(bytes),
  ZSTD: (bytes) => zstd.compress(bytes, 3),
};

/** Only the JavaScript decoders ask for room. */
const noRoom = (): never => {
  throw new Error('WebAssembly did not run');
};

async function unpackerOf(name: string): Promise<(packed: ArrayLike<number>, size: number) => Buffer> {
  const unpack: Unpack = name === 'LZ4_FRAME' ? lz4Frame : await codecNamed(name);
  return (packed, size) => Buffer.from(unpack(new Uint8Array(packed), size, noRoom));
}

/** Stretches of noise, each repeated, so that literals and matches come in every length and overlap. */
const repetitive = fc
  .array(
    fc.tuple(
      fc.oneof(
        fc.uint8Array({ minLength: 1, maxLength: 20 }),
        fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }),
      ),
      fc.integer({ min: 1, max: 40 }),
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((parts) =>
    Buffer.concat([...parts, ...parts].map(([noise, times]) => Buffer.concat(Array(times).fill(noise)))),
  );

beforeAll(() => zstd.init());

describe.each(Object.keys(PACKERS))('%s', (name) => {
  test('unpacks what was packed', async () => {
    const unpack = await unpackerOf(name);
    fc.assert(
      fc.property(repetitive, (bytes) => unpack(PACKERS[name](bytes), bytes.length).equals(bytes)),
      RUNS,
    );
  });

  test('refuses a block that is cut off, or is longer or shorter than it should be', async () => {
    const unpack = await unpackerOf(name);
    fc.assert(
      fc.property(repetitive, fc.nat(), (bytes, cut) => {
        const packed = PACKERS[name](bytes);
        for (const [given, size] of [
          [packed.subarray(0, cut % packed.length), bytes.length],
          [packed, bytes.length - 1],
          [packed, bytes.length + 1],
        ] as const)
          expect(() => unpack(given, size)).toThrow(/block|bounds/);
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 3 },
    );
  });

  test('lets nothing of an earlier block into a damaged one', async () => {
    const unpack = await unpackerOf(name);
    const after = (filler: number, packed: Uint8Array, size: number): string => {
      unpack(PACKERS[name](new Uint8Array(3 * size + 99).fill(filler)), 3 * size + 99);
      try {
        return unpack(packed, size).toString('hex');
      } catch {
        return 'refused';
      }
    };
    fc.assert(
      fc.property(repetitive, fc.nat(), fc.integer({ min: 1, max: 255 }), (bytes, at, flip) => {
        const packed = new Uint8Array(PACKERS[name](bytes));
        packed[at % packed.length] ^= flip;
        return after(1, packed, bytes.length) === after(2, packed, bytes.length);
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 3 },
    );
  });
});

test('Snappy has lengths and distances of up to four bytes', async () => {
  const unpack = await unpackerOf('SNAPPY');
  const [a, b] = Buffer.from('ab');
  // Literals with lengths of three and four bytes, and then a match of 5 that starts 3 back.
  const block = [8, 62 << 2, 1, 0, 0, a, b, 63 << 2, 0, 0, 0, 0, b, (4 << 2) | 3, 3, 0, 0, 0];
  expect(unpack(block, 8).toString()).toBe('abbabbab');
  for (const back of [0, 4]) expect(() => unpack(block.with(-4, back), 8)).toThrow('a block does not unpack');
});

test('a block larger than the room that is kept unpacks, and so does the next', async () => {
  const unpack = await unpackerOf('ZSTD');
  for (const size of [17_000_000, 10]) {
    const bytes = Buffer.alloc(size, 'prices');
    expect(unpack(PACKERS.ZSTD(bytes), size).equals(bytes)).toBe(true);
  }
});

test.each([
  ['without WebAssembly', `exec "$0" --no-expose-wasm "$@"`],
  ['under a limit on address space', 'ulimit -v 4000000; exec "$0" "$@"'],
])('every codec is read %s', (_, shell) => {
  const date = Array.from({ length: 300 }, (_, i) => new Date(Date.UTC(2024, 0, 1, 0, i)));
  const table = { date, close: date.map((_, i) => 100 + (i % 7) / 4) };
  const files = [
    ...['SNAPPY', 'LZ4_RAW', 'ZSTD'].map((codec) => parquet(table, { codec, compressors: PACKERS })),
    feather(table, { packed: true }),
    csv(table),
  ].map((content, i) => fileWith(content, `feed${i}`));
  const script = `
    import { feeds } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
    for (const file of ${JSON.stringify(files)})
      console.log((await feeds.open(file))[0].load().bars.columns.close.join());`;
  const { stdout, stderr } = spawnSync(
    'sh',
    ['-c', shell, process.execPath, '--input-type=module', '-e', script],
    {
      encoding: 'utf8',
    },
  );
  expect(stderr).toBe('');
  expect(stdout).toBe(`${table.close.join()}\n`.repeat(files.length));
});
