// The stationary bootstrap (Politis and Romano, 1994). A resample joins blocks of a series, each from a random start
// and wrapping round its end, so that it keeps what neighbouring values have in common.
import { type Random, randomIndex, seededRandom } from './random.js';

const { cbrt, floor, log1p, min, round } = Math;

export const RESAMPLES = 999;

/** The start and the end of each block in turn. An end is not included, and one past the series wraps round. */
export type Blocks = Int32Array;

/** The blocks of one resample of `count` values. Their lengths are geometric, with mean round(∛count). */
export function drawBlocks(count: number, random: Random): Blocks {
  const logOfGoingOn = log1p(-1 / round(cbrt(count)));
  const edges = [];
  for (let left = count; left > 0;) {
    const start = randomIndex(random, count);
    const length = min(left, 1 + floor(log1p(-random()) / logOfGoingOn));
    edges.push(start, start + length);
    left -= length;
  }
  return new Int32Array(edges);
}

/** The blocks of each of a seed's resamples. They are drawn as they are asked for. */
export function* resampleBlocks(count: number, seed: number): Generator<Blocks, void> {
  for (let index = 0; index < RESAMPLES; index++) yield drawBlocks(count, seededRandom(seed, index));
}

/** The values that `blocks` pick. */
export function resample(
  values: ArrayLike<number>,
  blocks: Blocks,
  into: Float64Array = new Float64Array(values.length),
): Float64Array {
  const count = values.length;
  for (let edge = 0, filled = 0; edge < blocks.length; edge += 2) {
    for (let at = blocks[edge]; at < blocks[edge + 1]; at++)
      into[filled++] = values[at < count ? at : at - count];
  }
  return into;
}

/** Each of a seed's resamples. They share one array, so copy any that you keep. */
export function* resamples(values: ArrayLike<number>, seed: number): Generator<Float64Array, void> {
  const into = new Float64Array(values.length);
  for (const blocks of resampleBlocks(values.length, seed)) yield resample(values, blocks, into);
}
