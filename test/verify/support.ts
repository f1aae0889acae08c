import * as bt from 'cerebro-ts';
import { feedOf, verified } from '../../scripts/calibration/section.js';
import { type Kind, makeSeries } from '../../scripts/calibration/series.js';

export { feedOf, makeSeries };

export const series = (kind: Kind, count = 250, seed = 1) => feedOf(makeSeries(kind, seed, count));

/** The result, with each check under its name. */
export const verify = (options: any) => verified(options, options.seed ?? 1);

export const statuses = ({ checks }: bt.VerifyResult) => checks.map(({ status }) => status).join(' ');

/** A strategy whose `next` is this function. */
export function doing(next: (self: bt.Strategy) => unknown) {
  return class Doing extends bt.Strategy {
    next() {
      next(this);
    }
  };
}
