import { requireWhole } from '../../checks/values.js';
import { periodEnder, periodLabel } from '../../time/periods.js';
import { isIntraday } from '../../time/timeframe.js';
import { formatTime } from '../../time/wall-time.js';
import type { Strategy } from '../../components/strategy.js';
import type { Explain } from '../support/on-demand.js';
import type { TimeSeries } from '../support/per-period.js';
import { returnsAt } from '../support/periods.js';
import { firstNotPositive, neverFunded, windowTooLong, wipedOut } from '../support/reasons.js';
import { equityOf } from './equity.js';
import { checkSampling, type Sampling, samplingOf, type SamplingParams } from './sampling.js';

/** Half a year of trading days. */
export const ROLLING_PERIOD = 126;

/** For each period, a figure of the last `period` returns. It is null until there are enough, and once nothing is left. */
export class RollingFigure {
  private readonly result: TimeSeries = {};
  /** The periods whose figures are final, as long as the periods a year stay the same. */
  private done = 0;
  private perYear = NaN;

  constructor(
    private readonly strategy: Strategy,
    private readonly params: SamplingParams & { readonly period: number },
    private readonly figure: (returns: Float64Array, sampling: Sampling) => number | null,
  ) {
    requireWhole('period', params.period, 2);
    checkSampling(strategy, params);
  }

  soFar(explain: Explain): TimeSeries {
    const { journal } = this.strategy;
    const { walltime } = journal;
    const { period } = this.params;
    const { start, values } = equityOf(this.strategy);
    const sampling = samplingOf(this.strategy, this.params);
    const { steps, interval, perYear } = sampling;
    const returns = returnsAt(steps, values, start);
    const endAfter = periodEnder(interval);
    const ruin = start > 0 ? firstNotPositive(values) : 0;

    if (start <= 0) explain(neverFunded('its figures are'));
    else if (ruin >= 0) explain(wipedOut('its later figures are', journal, values)!);
    else if (steps.length < period) explain(windowTooLong('period', period, steps.length));

    for (let i = perYear === this.perYear ? this.done : 0; i < steps.length; i++) {
      const key = formatTime(
        periodLabel(endAfter(walltime[steps[i]]), interval),
        isIntraday(interval.timeframe),
      );
      const defined = i + 1 >= period && (ruin < 0 || steps[i] < ruin);
      this.result[key] = defined ? this.figure(returns.subarray(i + 1 - period, i + 1), sampling) : null;
    }
    this.done = Math.max(0, steps.length - 1);
    this.perYear = perYear;
    return this.result;
  }
}
