import { HOUR, isIntraday, lengthOf } from '../time/timeframe.js';
import type { PeriodCutter } from '../time/periods.js';

/** The days, weeks or other periods that a run has had so far, counted from 0. It stays current, at little cost. */
export class Periods {
  readonly #cutter: PeriodCutter;
  readonly #steps: () => number;
  /** The first step of each period. There is no list while each step is a period of its own. */
  #firsts: Int32Array | undefined;
  #count = 0;
  #cut = 0;

  /** @internal */
  constructor(cutter: PeriodCutter, steps: () => number) {
    this.#cutter = cutter;
    this.#steps = steps;
  }

  /** The number of periods that have a step. The last may not be over. */
  get count(): number {
    const steps = this.#steps();
    if (this.#cut < steps) this.#cutUpTo(steps);
    return this.#count;
  }

  /** The number of periods that the whole run has. It is counted on each call. */
  total(): number {
    return new Periods(this.#cutter, () => this.#cutter.times.length).count;
  }

  /** A period's first step, as an index into the journal's columns. */
  first(period: number): number {
    return period >= 0 && this.#has(period) ? (this.#firsts?.[period] ?? period) : NaN;
  }

  /** A period's last step so far. */
  last(period: number): number {
    const next = period + 1;
    if (next >= 0 && this.#has(next)) return (this.#firsts?.[next] ?? next) - 1;
    return next === this.#count ? this.#cut - 1 : NaN;
  }

  /** When a period ends, as `dtcmp` gives it: epoch milliseconds intraday, and otherwise the next one's midnight in UTC. */
  end(period: number): number {
    return this.#cutter.endAfter(this.#cutter.times[this.first(period)]);
  }

  /** A period's key: its last day, or its last minute or second. */
  key(period: number): string {
    return this.#cutter.key(this.end(period));
  }

  /** It catches up with the run only for a period that it does not know yet. */
  #has(period: number): boolean {
    return period < this.#count || period < this.count;
  }

  #cutUpTo(steps: number): void {
    const { times, endAfter, interval } = this.#cutter;
    // Where each step is a period of its own, the gap says so without the calendar. Clocks can stretch some hours.
    const length = lengthOf(interval);
    const longest = (isIntraday(interval.timeframe) ? length <= HOUR : interval.timeframe === 'Days')
      ? length
      : Infinity;
    let step = this.#cut;
    while (step < steps) {
      const count = this.#count;
      if (count > 0) {
        const apart = count === step ? endOfGaps(times, step, steps, longest) : step;
        if (apart > step) {
          this.#count = step = apart;
          continue;
        }
        const first = times[this.#firsts?.[count - 1] ?? count - 1];
        if (times[step] - first < longest)
          step = endOfTimesUnder(times, step, steps, Math.min(endAfter(first), first + longest));
        if (step === steps) break;
      }
      if (count < step) this.#note(count, step);
      this.#count += 1;
      step += 1;
    }
    this.#cut = steps;
  }

  #note(period: number, step: number): void {
    let firsts = this.#firsts;
    if (!firsts || period === firsts.length) {
      const grown = new Int32Array(2 * period + 64);
      if (firsts) grown.set(firsts);
      else for (let earlier = 0; earlier < period; earlier++) grown[earlier] = earlier;
      firsts = this.#firsts = grown;
    }
    firsts[period] = step;
  }
}

/** The first step from `step` on that comes less than `gap` after the one before it. */
function endOfGaps(times: Float64Array, step: number, steps: number, gap: number): number {
  while (step < steps && times[step] - times[step - 1] >= gap) step++;
  return step;
}

/** The first step from `step` on whose time is `end` or later. */
function endOfTimesUnder(times: Float64Array, step: number, steps: number, end: number): number {
  while (step < steps && times[step] < end) step++;
  return step;
}
