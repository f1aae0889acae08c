import { PeriodsPerYear, type PeriodEnds, Regression, simple_return } from '../../statistics/index.js';
import type { Holding } from '../exports.js';
import type { Sampling } from '../support/sampling.js';

class Ends implements PeriodEnds {
  private readonly ends: number[] = [];

  get count(): number {
    return this.ends.length;
  }

  end(period: number): number {
    return this.ends[period];
  }

  /** Notes a period, and says whether it is a new one. */
  add(end: number): boolean {
    return end !== this.ends.at(-1) && this.ends.push(end) > 0;
  }
}

/**
 * The strategy's returns beside a holding's, from the holding's last bar in one period to its last in the next.
 * A period without a bar is left out, since a stale price would pass for a return of 0.
 */
export class PairedReturns {
  readonly regression = new Regression();
  readonly year: PeriodsPerYear;
  private readonly ends = new Ends();
  private readonly days = new Ends();
  /** The two values before the latest period, and its last so far. */
  private before: readonly number[];
  private after: readonly number[];
  private period = 0;
  private day = 0;
  private step = 0;

  /** `base` is the strategy's value when the holding is bought. */
  constructor(
    private readonly sampling: Sampling,
    private readonly holding: Holding,
    base: number,
  ) {
    this.before = this.after = [base, 1];
    this.year = new PeriodsPerYear(sampling.timeframe, this.ends, () => this.days);
  }

  update(ours: Float64Array, theirs: Float64Array): this {
    const { periods } = this.sampling;
    const { last } = this.holding;
    while (this.step <= last) {
      while (periods.last(this.period) < this.step) this.period++;
      const end = Math.min(periods.last(this.period), last);
      let step = end;
      while (step >= this.step && !this.holding.has_bar(step)) step--;
      if (step >= this.step) this.take(step, [ours[step], theirs[step]]);
      this.step = end + 1;
    }
    return this;
  }

  private take(step: number, values: readonly number[]): void {
    const fresh = this.ends.add(this.sampling.periods.end(this.period));
    if (fresh) this.before = this.after;
    this.after = values;
    const [a, b] = values.map((value, i) => simple_return(this.before[i], value));
    this.regression[fresh ? 'add' : 'revise'](a, b);
    if (!fresh || !this.year.intraday) return;
    const days = this.sampling.journal.periods('Days');
    while (days.last(this.day) < step) this.day++;
    this.days.add(days.end(this.day));
  }
}
