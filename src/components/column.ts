/** Writes the values of the steps from `from` up to but not including `to`. */
export type Filler = (values: Float64Array, from: number, to: number) => void;

/** A copy of something that has a value on each step. It grows with the run, so it holds nothing of later bars. */
export class Column {
  private values = new Float64Array(0);
  private filled = 0;

  constructor(private readonly fill: Filler) {}

  upTo(steps: number): Float64Array {
    if (steps > this.values.length) {
      const grown = new Float64Array(Math.max(steps, 2 * this.values.length));
      grown.set(this.values);
      this.values = grown;
    }
    if (steps > this.filled) this.fill(this.values, this.filled, steps);
    this.filled = steps;
    return this.values.subarray(0, steps);
  }
}
