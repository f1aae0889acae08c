/** A column of numbers that grows. */
export class Column {
  length = 0;
  private cells = new Float64Array(0);

  get values(): Float64Array {
    return this.cells.subarray(0, this.length);
  }

  /** Lengthens it with zeros, and gives its values. */
  growTo(length: number): Float64Array {
    this.reserve(length);
    // Fresh memory that is read before it is written costs the system twice.
    this.cells.fill(0, this.length, length);
    this.length = Math.max(this.length, length);
    return this.values;
  }

  push(value: number): void {
    this.reserve(this.length + 1);
    this.cells[this.length++] = value;
  }

  private reserve(length: number): void {
    if (length <= this.cells.length) return;
    const cells = new Float64Array(Math.max(length, 2 * this.cells.length));
    cells.set(this.cells);
    this.cells = cells;
  }
}
