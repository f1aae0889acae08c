import type { Strategy } from '../../components/strategy.js';
import { finite_or_null, Moments } from '../../statistics/index.js';
import { checks } from '../exports.js';
import { followReturns } from '../support/curve.js';
import { Keyed, requireRoomAhead } from '../support/keyed.js';
import type { TimeSeries } from '../support/per-period.js';
import { neverFunded, type Reason, windowTooLong, wipedOut } from '../support/reasons.js';
import { checkSampling, Sampling, type SamplingParams } from '../support/sampling.js';
import { Summary } from '../support/summary.js';
import { Equity } from './equity.js';

/** Half a year of trading days. */
export const ROLLING_PERIOD = 126;

/** How often, on average, an entry may be made again during a run because the periods a year have changed. */
const REWRITES = 3;

type RollingParams = SamplingParams & { readonly period: number };

class List {
  readonly items: number[] = [];

  add(value: number): void {
    this.items.push(value);
  }

  revise(value: number): void {
    this.items[this.items.length - 1] = value;
  }
}

/** For each period, a figure of the last `period` returns. It is null until there are enough, and once nothing is left. */
class RollingFigure {
  private readonly equity: Equity;
  private readonly sampling: Sampling;
  private readonly keyed: Keyed<number | null>;
  private readonly follow: () => List;
  private returns: readonly number[] = [];
  /** The steps, from the first, on which the value was above zero. */
  private solvent = 0;
  private start = NaN;
  private perYear = NaN;
  /** Whether older entries rest on another number of periods a year. */
  private stale = false;
  private rewritten = 0;

  constructor(
    strategy: Strategy,
    private readonly params: RollingParams,
    figure: (returns: Moments, perYear: number) => number,
  ) {
    const window = checks.whole('period', params.period, 2);
    checkSampling(params);
    this.equity = new Equity(strategy.journal);
    this.sampling = new Sampling(strategy, params);
    const { periods } = this.sampling;
    requireRoomAhead(strategy.journal, periods);
    this.follow = followReturns(this.equity, periods, () => new List());
    this.keyed = new Keyed(
      (i) => periods.key(i),
      (i) => {
        if (i + 1 < window || periods.last(i) >= this.solvent) return null;
        return finite_or_null(figure(new Moments(this.returns.slice(i + 1 - window, i + 1)), this.perYear));
      },
    );
  }

  /** Once the run is `over`, every entry rests on the final number of periods a year. */
  soFar(over: boolean): TimeSeries {
    const { start, values } = this.equity;
    const { count } = this.sampling.periods;
    const perYear = this.params.periods_per_year ?? this.sampling.year.inferred;
    this.returns = this.follow().items;
    if (start !== this.start) this.solvent = 0;
    while (start > 0 && values[this.solvent] > 0) this.solvent++;

    this.stale ||= perYear !== this.perYear || start !== this.start;
    [this.perYear, this.start] = [perYear, start];
    if (!this.stale || (!over && this.rewritten > REWRITES * count)) return this.keyed.upTo(count);
    this.stale = false;
    this.rewritten += count;
    return this.keyed.upTo(count, 0);
  }

  explain(): Reason | undefined {
    const { journal, periods } = this.sampling;
    const { start, values } = this.equity;
    const { period } = this.params;
    if (start <= 0) return neverFunded('its figures are');
    if (this.solvent < values.length) return wipedOut('its later figures are', journal, values);
    return periods.count < period ? windowTooLong('period', period, periods.count) : undefined;
  }
}

/** An analyzer with a figure for each period, of the returns in a rolling window. */
export abstract class Rolling<Class> extends Summary<Class, TimeSeries> {
  readonly #rolling = new RollingFigure(
    this.strategy,
    this.p as unknown as RollingParams,
    (returns, perYear) => this.ofWindow(returns, perYear),
  );

  protected abstract ofWindow(returns: Moments, perYear: number): number;

  protected summarise(): TimeSeries {
    return this.#rolling.soFar(false);
  }

  protected reasonFor(): Reason | undefined {
    return this.#rolling.explain();
  }

  protected finalise(): void {
    this.#rolling.soFar(true);
  }
}
