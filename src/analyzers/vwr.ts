// vwr = rnorm100 × (1 − (s / sdev_max)^tau). s is the sample deviation of end / (start × e^(ravg × n)) − 1 over the
// spans n = 1, 2, … between the starting value, each period's first step and the last step.
import { requirePositive } from '../checks/values.js';
import { finiteOrNull, sampleDeviation } from '../statistics/sample.js';
import { defaultTann, logReturns } from './returns.js';
import { requirePositiveOrNull } from './support/checks.js';
import { AccountGauge, FUND } from './support/gauge.js';
import { type Explain, Summary } from './support/on-demand.js';
import { intervalOf, lastSteps, periodParams } from './support/periods.js';
import { nothingLeft } from './support/reasons.js';

/** The result of `VWR`. */
export interface VWRResult {
  /** In percent a year. Null on a single step, or if the value starts or ends at or under zero. */
  vwr: number | null;
}

function variability(start: number, values: Float64Array, lastOfPeriods: Int32Array, ravg: number): number {
  const cuts = [0];
  for (const step of lastOfPeriods) {
    const cut = Math.min(step + 1, values.length - 1);
    if (cut !== cuts.at(-1)) cuts.push(cut);
  }
  return sampleDeviation(
    cuts.map((cut, i) => values[cut] / ((i ? values[cuts[i - 1]] : start) * Math.exp(ravg * (i + 1))) - 1),
  );
}

/** The variability-weighted return: the annual return, marked down for an uneven path. */
export class VWR extends Summary<typeof VWR, VWRResult> {
  static params = { ...periodParams(null), tann: null as number | null, tau: 0.2, sdev_max: 2, ...FUND };

  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #interval = intervalOf(this.p, this.data);

  start(): void {
    requirePositiveOrNull('tann', this.p.tann);
    requirePositive('tau', this.p.tau);
    requirePositive('sdev_max', this.p.sdev_max);
  }

  protected summarise(explain: Explain): VWRResult {
    const { journal } = this.strategy;
    const [start, values] = [this.#gauge.start, this.#gauge.column()];
    const steps = lastSteps(journal.walltime, this.#interval);
    const tann = this.p.tann ?? defaultTann(this.strategy, this.#interval, steps.length);
    const { ravg, rnorm100 } = logReturns(start, this.#gauge.now, steps.length, tann);
    const spread = variability(start, values, steps, ravg ?? NaN);
    const vwr = finiteOrNull((rnorm100 ?? NaN) * (1 - (spread / this.p.sdev_max) ** this.p.tau));
    if (vwr === null) {
      explain(
        nothingLeft('vwr is', journal, start, values) ??
          'vwr is null, since the run is too short to annualise. Load more data.',
      );
    }
    return { vwr };
  }
}
