// win rate = the share at or above 0; profit factor = gains / losses;
// Kelly = win rate − (1 − win rate) / (mean win / mean loss), which is win rate × (1 − losses / gains).
import type { Accumulator } from './numbers.js';

const NONE = { count: 0, positive: 0, negative: 0, gains: 0, losses: 0, best: -Infinity, worst: Infinity };

/** The signs, sums and extremes of profits or returns. What is undefined is NaN or infinite. */
export class Outcomes implements Accumulator {
  #before = NONE;
  #now = NONE;

  /** Takes the next value. */
  add(value: number): void {
    this.#before = this.#now;
    this.revise(value);
  }

  /** Replaces the latest value. */
  revise(value: number): void {
    const { count, positive, negative, gains, losses, best, worst } = this.#before;
    this.#now = {
      count: count + (Number.isNaN(value) ? 0 : 1),
      positive: positive + (value > 0 ? 1 : 0),
      negative: negative + (value < 0 ? 1 : 0),
      gains: gains + Math.max(0, value),
      losses: losses - Math.min(0, value),
      best: Math.max(best, value),
      worst: Math.min(worst, value),
    };
  }

  /** The counts, the sums of gains and of losses (both without sign), and the extremes. NaN is not counted. */
  get totals(): Readonly<typeof NONE> {
    return this.#now;
  }

  /** The gains less the losses. */
  get net(): number {
    return this.#now.gains - this.#now.losses;
  }

  /** The arithmetic mean. */
  get mean(): number {
    return this.net / this.#now.count;
  }

  /** The share at or above 0. */
  get win_rate(): number {
    return (this.#now.count - this.#now.negative) / this.#now.count;
  }

  /** The gains over the losses. */
  get profit_factor(): number {
    return this.#now.gains / this.#now.losses;
  }

  /** The share of capital to risk by Kelly's rule. It takes a gain and a loss. */
  get kelly(): number {
    return this.#now.negative > 0 ? this.win_rate * (1 - 1 / this.profit_factor) : NaN;
  }
}
