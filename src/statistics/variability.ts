// The sample deviation of y = g × e^(−rate × n) over the growths g of the spans n = 1, 2, …
// A new rate changes every y. Near a rate r0, with x = g × e^(−r0 × n), u = n / L and d = (r0 − rate) × L,
// Σy = Σₖ dᵏ / k! × Σ x uᵏ, and Σy² likewise with x² and 2d, so sums kept for r0 serve while |d| ≤ 1 and n ≤ L.
import { Moments } from './moments.js';
import { is_noise } from './numbers.js';

/** 2^24 / 24! is under the precision of a double. */
const TERMS = 24;

/** How unevenly a value grows, as the variability-weighted return measures it. */
export class Variability {
  readonly #growths: number[] = [];
  readonly #sums = new Float64Array(TERMS);
  readonly #squares = new Float64Array(TERMS);
  #rate = NaN;
  #reach = 0;
  #summed = 0;

  /** The number of spans. */
  get count(): number {
    return this.#growths.length;
  }

  /** Takes the next span's end / start. */
  add(growth: number): void {
    this.#growths.push(growth);
  }

  /** The deviation from a mean log return of `rate` a span, with one `more` span if given. It goes over every span. */
  exact(rate: number, more?: number): number {
    const growths = more === undefined ? this.#growths : [...this.#growths, more];
    const { mean, sample_deviation } = new Moments(
      growths.map((growth, i) => growth / Math.exp(rate * (i + 1))),
    );
    return is_noise(sample_deviation, mean) ? 0 : sample_deviation;
  }

  /** The same to about seven decimals, in amortised constant time. */
  estimate(rate: number, more?: number): number {
    if (this.count < TERMS) return this.exact(rate, more);
    if (!Number.isFinite(rate)) return NaN;
    this.#sumNear(rate);
    const last = more === undefined ? 0 : more / Math.exp(rate * (this.count + 1));
    const count = this.count + (more === undefined ? 0 : 1);
    const distance = (this.#rate - rate) * this.#reach;
    const [sum, squares] = [
      series(this.#sums, distance) + last,
      series(this.#squares, 2 * distance) + last * last,
    ];
    return Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1));
  }

  #sumNear(rate: number): void {
    const [sums, squares] = [this.#sums, this.#squares];
    if (!(Math.abs(this.#rate - rate) * this.#reach <= 1 && this.count <= this.#reach)) {
      [this.#rate, this.#reach, this.#summed] = [rate, 1.5 * this.count + 1, 0];
      sums.fill(0);
      squares.fill(0);
    }
    while (this.#summed < this.count) {
      const n = ++this.#summed;
      const x = this.#growths[n - 1] / Math.exp(this.#rate * n);
      for (let k = 0, term = x; k < TERMS; k++, term *= n / this.#reach) {
        sums[k] += term;
        squares[k] += term * x;
      }
    }
  }
}

/** Σₖ coefficientₖ × xᵏ / k!. */
function series(coefficients: Float64Array, x: number): number {
  return coefficients.reduceRight((rest, coefficient, k) => coefficient + (rest * x) / (k + 1));
}
