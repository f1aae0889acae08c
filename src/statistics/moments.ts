// With d each value's distance from the first and m = mean(d):
// variance = mean(d²) − m²; skew = mean((d − m)³) / variance^1.5; excess kurtosis = mean((d − m)⁴) / variance² − 3.
// Summing distances keeps equal values exact, and loses nothing to a large offset.
import { type Accumulator, is_noise } from './numbers.js';

/** The mean, spread and shape of a series, in constant time and space. What is undefined is NaN. */
export class Moments implements Accumulator {
  /** The number of values. */
  count = 0;
  private first = NaN;
  /** The distance of the latest value, which the sums leave out. */
  private latest = 0;
  private sum = 0;
  private squares = 0;
  private cubes = 0;
  private fourths = 0;

  constructor(values: ArrayLike<number> = []) {
    const count = (this.count = values.length);
    if (count === 0) return;
    const first = (this.first = values[0]);
    // As `settle` does, but in locals, which a loop adds to far faster.
    let { sum, squares, cubes, fourths } = this;
    for (let i = 0; i < count - 1; i++) {
      const distance = values[i] - first;
      const square = distance * distance;
      sum += distance;
      squares += square;
      cubes += square * distance;
      fourths += square * square;
    }
    this.sum = sum;
    this.squares = squares;
    this.cubes = cubes;
    this.fourths = fourths;
    this.latest = values[count - 1] - first;
  }

  /** Takes the next value. */
  add(value: number): void {
    this.settle(this.latest);
    this.count += 1;
    this.revise(value);
  }

  /** Replaces the latest value. */
  revise(value: number): void {
    if (this.count === 1) this.first = value;
    this.latest = value - this.first;
  }

  /** The arithmetic mean. */
  get mean(): number {
    return this.first + this.offset;
  }

  /** The population variance. */
  get variance(): number {
    return Math.max(0, this.meanSquare - this.offset ** 2);
  }

  /** The population standard deviation. */
  get deviation(): number {
    return Math.sqrt(this.variance);
  }

  /** The standard deviation with Bessel's correction. */
  get sample_deviation(): number {
    return this.deviation * Math.sqrt(this.count / (this.count - 1));
  }

  /** The population skewness. */
  get skew(): number {
    const m = this.offset;
    return this.standardised(this.meanCube - 3 * m * this.meanSquare + 2 * m ** 3, 3);
  }

  /** The population kurtosis less 3, so 0 for a normal distribution. */
  get excess_kurtosis(): number {
    const m = this.offset;
    const meanFourth = (this.fourths + this.latest ** 4) / this.count;
    return (
      this.standardised(meanFourth - 4 * m * this.meanCube + 6 * m * m * this.meanSquare - 3 * m ** 4, 4) - 3
    );
  }

  private settle(distance: number): void {
    const square = distance * distance;
    this.sum += distance;
    this.squares += square;
    this.cubes += square * distance;
    this.fourths += square * square;
  }

  private standardised(moment: number, power: number): number {
    const { deviation } = this;
    return is_noise(deviation, this.mean) ? NaN : moment / deviation ** power;
  }

  private get offset(): number {
    return (this.sum + this.latest) / this.count;
  }

  private get meanSquare(): number {
    return (this.squares + this.latest * this.latest) / this.count;
  }

  private get meanCube(): number {
    return (this.cubes + this.latest ** 3) / this.count;
  }
}
