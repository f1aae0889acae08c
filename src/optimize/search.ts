// Chooses the combinations to run.
import { createHash } from 'node:crypto';
import { BacktestError } from '../base/errors.js';
import { formatCount } from '../base/text.js';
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

/** A combination as the position of each param's value. */
export type Picks = readonly number[];

export function paramsAt(axes: Axes, picks: Picks): Params {
  const params: Record<string, unknown> = {};
  let axis = 0;
  for (const name in axes) params[name] = axes[name][picks[axis++]];
  return params;
}

/** Refuses a search that is too large whatever the constraint says. */
export function requireRoom(size: number, samples: number | undefined, constrained: boolean): void {
  const count = Math.min(samples ?? size, size);
  if (count > (constrained ? MOST_TRIED : MOST_RUNS)) throw tooMany(count);
}

/** The combinations in the grid's order, in which the last param varies fastest. None comes twice. */
export function chooseCombinations(axes: Axes, search: Search): Params[] {
  const chosen = choosePicks(axes, search);
  return (search.samples === undefined ? chosen : chosen.sort(inGridOrder)).map((picks) =>
    paramsAt(axes, picks),
  );
}

/** The same, with samples in the order in which they were drawn. */
export function choosePicks(axes: Axes, { allows, samples, seed = 1 }: Search): Picks[] {
  const lengths = Object.values(axes).map((list) => list.length);
  const size = lengths.reduce((product, length) => product * length, 1);
  requireRoom(size, samples, allows !== undefined);
  const allowed = (picks: Picks): boolean => allows?.(paramsAt(axes, picks)) ?? true;
  const kept =
    samples === undefined
      ? wholeGrid(lengths, size, allowed)
      : sample(draws(lengths, size, seed), samples, allowed);
  if (kept.length === 0)
    throw new BacktestError('No combination meets the constraint. Loosen it, or widen the ranges.');
  return kept;
}

/** Only numbers are kept until the count is known, so that a grid past the limit takes no memory. */
function wholeGrid(lengths: readonly number[], size: number, allowed: (picks: Picks) => boolean): Picks[] {
  const strides = lengths.map((_, axis) =>
    lengths.slice(axis + 1).reduce((product, length) => product * length, 1),
  );
  const picksAt = (place: number): Picks =>
    strides.map((stride, axis) => Math.floor(place / stride) % lengths[axis]);
  const places = [];
  for (let place = 0; place < size; place++)
    if (allowed(picksAt(place)) && places.push(place) > MOST_RUNS) throw tooMany(size);
  return places.map(picksAt);
}

function sample(source: Iterable<Picks>, samples: number, allowed: (picks: Picks) => boolean): Picks[] {
  const kept = [];
  let tried = 0;
  for (const picks of source) {
    if (allowed(picks) && kept.push(picks) === samples) break;
    if (kept.length >= MOST_RUNS) throw tooMany(samples);
    if (++tried > MOST_TRIED) {
      throw new BacktestError(
        `The constraint allows only ${formatCount(kept.length)} of ${formatCount(MOST_TRIED)} random ` +
          'combinations. Narrow the ranges to where it holds.',
      );
    }
  }
  return kept;
}

function tooMany(count: number): BacktestError {
  return new BacktestError(
    `${formatCount(count)} combinations are too many: a sweep holds ${formatCount(MOST_RUNS)} at most. ` +
      'Take larger steps, or draw fewer at random with samples (--samples).',
  );
}

function inGridOrder(a: Picks, b: Picks): number {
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

/** Numbers from 0 up to 1. Stored sweeps are known by their samples, so this sequence must never change. */
function* randomNumbers(seed: number): Generator<number, never> {
  for (let round = 0; ; round++) {
    const bytes = createHash('shake128', { outputLength: 6000 }).update(`${seed} ${round}`).digest();
    for (let at = 0; at < bytes.length; at += 6) yield bytes.readUIntBE(at, 6) / 2 ** 48;
  }
}
