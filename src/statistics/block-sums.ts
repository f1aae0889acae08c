// Sums series over the blocks of many resamples. A block's sum is the difference of two running totals.
import type { Blocks } from './bootstrap.js';

/** Reading the blocks costs more than summing over them, so this many series share one reading. */
export const LANES = 8;
const ROW_BYTES = 8 * LANES;

/** What block-sums.wat exports. */
export interface Summing {
  readonly memory: { readonly buffer: ArrayBuffer };
  sum(from: number, to: number, into: number): void;
}

/** Starts that module with `size` bytes to itself, if it can run. */
export interface SummingModule {
  withRoom(size: number): { readonly exports: Summing; readonly start: number } | undefined;
}

/** `LANES` series side by side: the value of a row and a lane is at `row * LANES + lane`. */
export class BlockSums {
  /** To be filled: in each row, the sum of the values before it. */
  readonly totals: Float64Array;
  private readonly sums: Float64Array;
  private readonly fast: Summing | undefined;
  /** In the module's memory, where each resample's edges start, and where the last one's end. */
  private readonly places: number[] = [];

  /** No edge may be past the last of the `rows`. */
  constructor(
    rows: number,
    private readonly resamples: readonly Blocks[],
    module?: SummingModule,
  ) {
    const numbers = LANES * (rows + resamples.length);
    const size = resamples.reduce((bytes, edges) => bytes + edges.byteLength, 8 * numbers);
    const room = module?.withRoom(size);
    const cells = room
      ? new Float64Array(room.exports.memory.buffer, room.start, numbers)
      : new Float64Array(numbers);
    this.totals = cells.subarray(0, LANES * rows);
    this.sums = cells.subarray(LANES * rows);
    this.fast = room?.exports;
    if (!room) return;
    const totalsAt = cells.byteOffset;
    let free = totalsAt + cells.byteLength;
    this.places.push(free);
    for (const edges of resamples) {
      new Int32Array(cells.buffer, free, edges.length).set(edges.map((row) => totalsAt + ROW_BYTES * row));
      this.places.push((free += edges.byteLength));
    }
  }

  /** A row of sums for each resample. The next call writes over them. */
  sum(): Float64Array {
    const { totals, sums, resamples, fast, places } = this;
    const sumsAt = sums.byteOffset;
    const sumRow = fast?.sum;
    for (let row = 0; row < resamples.length; row++) {
      if (sumRow) sumRow(places[row], places[row + 1], sumsAt + ROW_BYTES * row);
      else sumInJavaScript(totals, resamples[row], sums, LANES * row);
    }
    return sums;
  }
}

function sumInJavaScript(totals: Float64Array, edges: Blocks, sums: Float64Array, into: number): void {
  for (let lane = 0; lane < LANES; lane++) {
    let sum = 0;
    for (let edge = 0; edge < edges.length; edge += 2)
      sum += totals[LANES * edges[edge + 1] + lane] - totals[LANES * edges[edge] + lane];
    sums[into + lane] = sum;
  }
}
