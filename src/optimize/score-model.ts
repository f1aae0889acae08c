// What a guided search believes of the scores that it has not seen.
import { GaussianProcess, type Kernel } from '../statistics/gaussian-process.js';
import { Moments } from '../statistics/moments.js';
import type { Picks } from './search.js';

const { abs, exp, sqrt } = Math;

/** The share of a param's range over which scores are first taken to be alike. */
const USUAL_REACH = 0.25;
/** What one param does alone changes over this share of its reach. */
const REACH_ALONE = 0.75;
/** The share of the scores' variance that neighbours do not have in common. */
const NOISE = 0.1;
/** What another reach must add to the log-likelihood. */
const EVIDENCE = 0.25;

/** For each param, how many values it has, and whether they are numbers in order or only different. */
export type Scales = readonly { readonly length: number; readonly ordered: boolean }[];

/** Fits a model to scores, in which higher is better and NaN is a run that cannot win. */
export function fitScores(
  scales: Scales,
  points: readonly Picks[],
  scores: readonly number[],
): () => GaussianProcess<Picks> {
  const values = standardised(scores);
  const fit = (reaches: readonly number[]): GaussianProcess<Picks> => {
    const model = new GaussianProcess(kernelOf(scales, reaches), NOISE);
    points.forEach((point, i) => model.observe(point, values[i]));
    return model;
  };
  // Some params matter more than others.
  let reaches = scales.map(() => USUAL_REACH);
  let likelihood = fit(reaches).logLikelihood;
  for (const axis of scales.keys()) {
    for (const factor of scales[axis].length > 1 ? [0.5, 2] : []) {
      const other = reaches.with(axis, factor * USUAL_REACH);
      const { logLikelihood } = fit(other);
      if (logLikelihood > likelihood + EVIDENCE) [reaches, likelihood] = [other, logLikelihood];
    }
  }
  return () => fit(reaches);
}

/** How bad the worst quarter is says nothing of where the best are, so all of it counts the same. */
function standardised(scores: readonly number[]): number[] {
  const known = scores.filter((score) => !Number.isNaN(score)).sort((a, b) => a - b);
  const floor = known[known.length >> 2] ?? 0;
  const lost = floor - (new Moments(known).deviation || 1);
  const clipped = scores.map((score) => (Number.isNaN(score) ? lost : Math.max(floor, score)));
  const { mean, deviation } = new Moments(clipped);
  return clipped.map((score) => (score - mean) / (deviation || 1));
}

/** How alike the scores of two combinations are taken to be, before any is known. */
export function usualKernel(scales: Scales): Kernel<Picks> {
  return kernelOf(
    scales,
    scales.map(() => USUAL_REACH),
  );
}

/** Half of a score is put down to all params together, and half to each alone, which few runs can show. */
function kernelOf(scales: Scales, reaches: readonly number[]): Kernel<Picks> {
  const varied = [...scales.keys()].filter((axis) => scales[axis].length > 1);
  const steps = scales.map(
    ({ length, ordered }, axis) => (ordered ? 1 / (length - 1) : USUAL_REACH) / reaches[axis],
  );
  return (a, b) => {
    let [squares, alone] = [0, 0];
    for (const axis of varied) {
      const apart =
        steps[axis] * (scales[axis].ordered ? abs(a[axis] - b[axis]) : Number(a[axis] !== b[axis]));
      squares += apart * apart;
      alone += matern(apart / REACH_ALONE);
    }
    return (matern(sqrt(squares)) + alone / varied.length) / 2;
  };
}

/** Matérn's correlation of order 3/2, at a distance in reaches. */
function matern(distance: number): number {
  const r = sqrt(3) * distance;
  return (1 + r) * exp(-r);
}
