// Chooses the combinations to run.
import { createHash } from 'node:crypto';
import { BacktestError } from '../base/errors.js';
import { formatCount } from '../base/text.js';
import { combinations } from '../base/combinations.js';
import type { Params } from './job.js';
import type { Axes } from './values.js';

export interface Search {
  /** Whether a combination may run. */
  readonly allows?: (params: Params) => boolean;
  /** How many to draw at random. Without it, the whole grid runs. */
  readonly samples?: number;
  readonly seed?: number;
}

const MOST_RUNS = 1_000_000;
/** The most combinations that are looked at, allowed or not. */
const MOST_TRIED = 5 * MOST_RUNS;

/** The combinations in the grid's order, in which the last param varies fastest. None comes twice. */
export function chooseCombinations(axes: Axes, { allows = () => true, samples, seed = 1 }: Search): Params[] {
  const names = Object.keys(axes);
  const lists = Object.values(axes);
  const size = lists.reduce((product, list) => product * list.length, 1);
  const paramsOf = (picks: number[]): Params =>
    Object.fromEntries(names.map((name, axis) => [name, lists[axis][picks[axis]]]));
  const lengths = lists.map((list) => list.length);
  if ((samples ?? size) > MOST_TRIED) throw tooMany(samples ?? size);

  const kept: number[][] = [];
  const source =
    samples === undefined ? combinations(lists.map((list) => [...list.keys()])) : draws(lengths, size, seed);
  let tried = 0;
  for (const picks of source) {
    if (allows(paramsOf(picks)) && kept.push(picks) === samples) break;
    if (kept.length > MOST_RUNS) throw tooMany(samples ?? size);
    if (++tried > MOST_TRIED) {
      throw new BacktestError(
        `The constraint allows only ${formatCount(kept.length)} of ${formatCount(MOST_TRIED)} random ` +
          'combinations. Narrow the ranges to where it holds.',
      );
    }
  }
  if (kept.length === 0)
    throw new BacktestError('No combination meets the constraint. Loosen it, or widen the ranges.');
  return kept.sort(inGridOrder).map(paramsOf);
}

function tooMany(count: number): BacktestError {
  return new BacktestError(
    `${formatCount(count)} combinations are too many: a sweep holds ${formatCount(MOST_RUNS)} at most. ` +
      'Take larger steps, or draw fewer at random with samples (--samples).',
  );
}

function inGridOrder(a: number[], b: number[]): number {
  const axis = a.findIndex((pick, i) => pick !== b[i]);
  return axis < 0 ? 0 : a[axis] - b[axis];
}

/** Every point of a grid once, in random order. */
function* draws(lengths: number[], size: number, seed: number): Generator<number[]> {
  const random = randomNumbers(seed);
  const seen = new Set<string>();
  while (seen.size < size) {
    const picks = lengths.map((length) => Math.floor(random.next().value * length));
    if (seen.size < seen.add(picks.join()).size) yield picks;
  }
}

/** Numbers from 0 up to 1 that are the same on every machine, and unrelated for neighbouring seeds. */
function* randomNumbers(seed: number): Generator<number, never> {
  for (let round = 0; ; round++) {
    const bytes = createHash('shake128', { outputLength: 6000 }).update(`${seed} ${round}`).digest();
    for (let at = 0; at < bytes.length; at += 6) yield bytes.readUIntBE(at, 6) / 2 ** 48;
  }
}
