import { WasmModule } from '../../src/platform/wasm.node.js';
import { BlockSums, LANES, type Summing } from '../../src/statistics/block-sums.js';
import { drawBlocks } from '../../src/statistics/bootstrap.js';
import { seededRandom } from '../../src/statistics/random.js';

const ROWS = 301;
const random = seededRandom(7, 0);
const resamples = [...Array.from({ length: 20 }, () => drawBlocks(150, random)), new Int32Array(0)];

function sumsOf(totals: ArrayLike<number>, slow: boolean): number[] {
  const lanes = new BlockSums(ROWS, resamples, slow ? undefined : new WasmModule<Summing>('block-sums'));
  // Only WebAssembly's memory comes in whole pages.
  expect(lanes.totals.buffer.byteLength % 2 ** 16 === 0).toBe(!slow);
  lanes.totals.set(totals);
  return [...lanes.sum()];
}

test.each([false, true])('each lane is summed over its blocks, with slow %s', (slow) => {
  // Every value of a lane is its number, and every resample but the last has 150 values.
  const totals = Array.from({ length: ROWS * LANES }, (_, at) => Math.floor(at / LANES) * (at % LANES));
  const row = (count: number) => Array.from({ length: LANES }, (_, lane) => count * lane);
  expect(sumsOf(totals, slow)).toEqual(resamples.flatMap((edges) => row(edges.length > 0 ? 150 : 0)));
});

test('WebAssembly and JavaScript give the same bits', () => {
  const totals = Array.from({ length: ROWS * LANES }, () => (random() - 0.5) * 10 ** (12 * random()));
  expect(sumsOf(totals, false)).toEqual(sumsOf(totals, true));
});
