/** Rows of numbers that no longer change. A column that is the same in all of them is kept once. */
export class Block {
  private readonly first: number[];
  private readonly varying: number[] = [];
  private readonly cells: Float64Array;

  /** `rows` lie end to end. */
  constructor(rows: Float64Array, width: number) {
    this.first = Array.from(rows.subarray(0, width));
    for (let column = 0; column < width; column++) if (varies(rows, column, width)) this.varying.push(column);
    this.cells = gather(rows, width, this.varying);
  }

  /** Copies a row into `target`. */
  read(row: number, target: Float64Array): Float64Array {
    const { first, varying, cells } = this;
    for (let column = 0; column < first.length; column++) target[column] = first[column];
    for (let i = 0; i < varying.length; i++) target[varying[i]] = cells[row * varying.length + i];
    return target;
  }
}

function varies(rows: Float64Array, column: number, width: number): boolean {
  for (let at = column + width; at < rows.length; at += width)
    if (!Object.is(rows[at], rows[column])) return true;
  return false;
}

function gather(rows: Float64Array, width: number, columns: readonly number[]): Float64Array {
  const cells = new Float64Array((rows.length / width) * columns.length);
  for (let start = 0, next = 0; start < rows.length; start += width)
    for (let i = 0; i < columns.length; i++) cells[next++] = rows[start + columns[i]];
  return cells;
}
