// covariance(a, b) = (variance(a) + variance(b) − variance(a − b)) / 2; beta = covariance / variance(b);
// correlation = covariance / (deviation(a) × deviation(b)); alpha = mean(a) − rate − beta × (mean(b) − rate).
import { Moments } from './moments.js';
import { is_noise } from './numbers.js';

/** One series of returns, `a`, against another, `b`. What is undefined is NaN. */
export class Regression {
  /** The first series. */
  readonly a = new Moments();
  /** The second. */
  readonly b = new Moments();
  /** The first less the second. */
  readonly difference = new Moments();

  /** Takes the next pair. */
  add(a: number, b: number): void {
    for (const each of [this.a, this.b, this.difference]) each.add(0);
    this.revise(a, b);
  }

  /** Replaces the latest pair. */
  revise(a: number, b: number): void {
    this.a.revise(a);
    this.b.revise(b);
    this.difference.revise(a - b);
  }

  /** The slope of `a` on `b`. */
  get beta(): number {
    const { a, b, difference } = this;
    if (is_noise(b.deviation)) return NaN;
    return is_noise(a.deviation) ? 0 : (a.variance + b.variance - difference.variance) / 2 / b.variance;
  }

  /** Pearson's correlation. */
  get correlation(): number {
    const { a, b } = this;
    return is_noise(a.deviation) ? NaN : Math.max(-1, Math.min(1, (this.beta * b.deviation) / a.deviation));
  }

  /** The mean return of `a` above `rate` that beta does not account for, per period. */
  alpha(rate = 0): number {
    return this.a.mean - rate - this.beta * (this.b.mean - rate);
  }
}
