// With n returns r and a target t:
// downside deviation = √mean(min(r − t, 0)²); Omega = Σ max(r − t, 0) / Σ max(t − r, 0);
// value at risk = the smallest loss of the worst ⌈n × (1 − confidence)⌉, and the conditional one their mean loss;
// tail ratio = |95th percentile / 5th percentile|, each interpolated between its two neighbours.
import { Moments } from './moments.js';
import { is_noise } from './numbers.js';
import { Split } from './split.js';

const TAIL = 0.05;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** `Moments` of returns, with the figures of their tails. A return, or a figure, costs logarithmic time. */
export class Distribution extends Moments {
  // Each holds all the returns but the latest, cut where one figure needs it.
  readonly #byTarget = new Split();
  readonly #worst = new Split();
  readonly #lowTail = new Split();
  /** Negated. */
  readonly #highTail = new Split();
  #latest = NaN;

  constructor(returns: ArrayLike<number> = []) {
    super();
    for (let i = 0; i < returns.length; i++) this.add(returns[i]);
  }

  /** Takes the next return. */
  add(value: number): void {
    if (this.count > 0) {
      const settled = this.#latest;
      this.#byTarget.add(settled);
      this.#worst.add(settled);
      this.#lowTail.add(settled);
      this.#highTail.add(-settled);
    }
    super.add(value);
  }

  /** Replaces the latest return. */
  revise(value: number): void {
    this.#latest = value;
    super.revise(value);
  }

  /** The root of the mean squared shortfall under `target`, over all returns. */
  downside_deviation(target = 0): number {
    return Math.sqrt(this.#shortfall(target).squares / this.count);
  }

  /** The gains above `target` over the shortfalls under it. It is NaN with no shortfall. */
  omega(target = 0): number {
    const shortfall = this.#shortfall(target).sum / this.count;
    return is_noise(shortfall) ? NaN : Math.max(0, 1 + (this.mean - target) / shortfall);
  }

  /** The smallest loss among the worst 1 − `confidence` of two or more returns. A loss is positive. */
  value_at_risk(confidence = 0.95): number {
    if (this.count < 2) return NaN;
    const { highestLow, highs } = this.#allButOneOfTheWorst(confidence);
    return -clamp(this.#latest, highestLow, highs.top);
  }

  /** The mean loss of those returns. */
  conditional_value_at_risk(confidence = 0.95): number {
    if (this.count < 2) return NaN;
    const { lowCount, lowSum, highs } = this.#allButOneOfTheWorst(confidence);
    return -(lowSum.value + Math.min(this.#latest, highs.top)) / (lowCount + 1);
  }

  /** The 95th percentile over the 5th, without sign. */
  get tail_ratio(): number {
    if (this.count < 2) return NaN;
    const low = Math.abs(this.#percentile(this.#lowTail, this.#latest));
    return is_noise(low) ? NaN : Math.abs(this.#percentile(this.#highTail, -this.#latest)) / low;
  }

  #shortfall(target: number): { sum: number; squares: number } {
    this.#byTarget.cutAtLevel(target);
    const { lowCount, lowSum, lowSquares } = this.#byTarget;
    const latest = Math.max(0, target - this.#latest);
    const squares = lowCount * target * target - 2 * target * lowSum.value + lowSquares.value;
    return {
      sum: latest + (lowCount && lowCount * target - lowSum.value),
      squares: latest * latest + (lowCount && Math.max(0, squares)),
    };
  }

  #allButOneOfTheWorst(confidence: number): Split {
    // 100 × (1 − 0.95) is a hair over 5 in binary.
    this.#worst.cutAtRank(clamp(Math.ceil(this.count * (1 - confidence) - 1e-9), 1, this.count) - 1);
    return this.#worst;
  }

  #percentile(settled: Split, latest: number): number {
    const place = TAIL * (this.count - 1);
    settled.cutAtRank(Math.floor(place));
    const { highestLow, highs } = settled;
    const [under, over] = [clamp(latest, highestLow, highs.top), clamp(latest, highs.top, highs.second)];
    return under + (over - under) * (place % 1);
  }
}
