// win rate = the share at or above 0; profit factor = gains / losses;
// Kelly = win rate − (1 − win rate) / (mean win / mean loss), which is win rate × (1 − losses / gains).
import type { Accumulator } from './numbers.js';

const NONE = { count: 0, positive: 0, negative: 0, gains: 0, losses: 0, best: -Infinity, worst: Infinity };

function include(totals: typeof NONE, value: number): typeof NONE {
  if (!Number.isNaN(value)) totals.count += 1;
  if (value > 0) totals.positive += 1;
  if (value < 0) totals.negative += 1;
  totals.gains += Math.max(0, value);
  totals.losses -= Math.min(0, value);
  totals.best = Math.max(totals.best, value);
  totals.worst = Math.min(totals.worst, value);
  return totals;
}

/** The signs, sums and extremes of profits or returns. What is undefined is NaN or infinite. */
export class Outcomes implements Accumulator {
  /** The totals without the latest value. */
  readonly #settled = { ...NONE };
  #latest: number | undefined;
  #known: Readonly<typeof NONE> | undefined = NONE;

  /** Takes the next value. */
  add(value: number): void {
    if (this.#latest !== undefined) include(this.#settled, this.#latest);
    this.revise(value);
  }

  /** Replaces the latest value. */
  revise(value: number): void {
    this.#latest = value;
    this.#known = undefined;
  }

  /** The counts, the sums of gains and of losses (both without sign), and the extremes. NaN is not counted. */
  get totals(): Readonly<typeof NONE> {
    return (this.#known ??= include({ ...this.#settled }, this.#latest!));
  }

  /** The gains less the losses. */
  get net(): number {
    return this.totals.gains - this.totals.losses;
  }

  /** The arithmetic mean. */
  get mean(): number {
    return this.net / this.totals.count;
  }

  /** The share at or above 0. */
  get win_rate(): number {
    return (this.totals.count - this.totals.negative) / this.totals.count;
  }

  /** The gains over the losses. */
  get profit_factor(): number {
    return this.totals.gains / this.totals.losses;
  }

  /** The share of capital to risk by Kelly's rule. It takes a gain and a loss. */
  get kelly(): number {
    return this.totals.negative > 0 ? this.win_rate * (1 - 1 / this.profit_factor) : NaN;
  }
}
