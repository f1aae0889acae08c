// A run's periods as they stand, for code outside the analyzers.
import type { Strategy } from '../../components/strategy.js';
import { Sampling, type SamplingParams } from '../support/sampling.js';

export { SAMPLING } from '../support/sampling.js';

/** The last step of each period, and the periods in a year as Performance counts them. */
export function samplingOf(
  strategy: Strategy,
  params: SamplingParams,
): { steps: Int32Array; perYear: number } {
  const { periods, year } = new Sampling(strategy, params);
  return {
    steps: new Int32Array(periods.count).map((_, period) => periods.last(period)),
    perYear: params.periods_per_year ?? year.inferred,
  };
}
