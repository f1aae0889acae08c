const enum Kind {
  Constant,
  /** All its numbers fit in 32 bits, as sizes and counts do. */
  Narrow,
  Wide,
}

/** Rows of numbers that no longer change. A column that is the same in all of them is kept once. */
export class Block {
  private readonly first: number[];
  private readonly narrow: number[] = [];
  private readonly wide: number[] = [];
  private readonly narrowCells: Float32Array;
  private readonly wideCells: Float64Array;

  /** `rows` lie end to end. */
  constructor(rows: Float64Array, width: number) {
    const { narrow, wide } = this;
    this.first = Array.from(rows.subarray(0, width));
    for (let column = 0; column < width; column++) {
      const kind = kindOf(rows, column, width);
      if (kind !== Kind.Constant) (kind === Kind.Narrow ? narrow : wide).push(column);
    }
    this.narrowCells = new Float32Array(gather(rows, width, narrow));
    this.wideCells = gather(rows, width, wide).slice();
  }

  /** Copies a row into `target`. */
  read(row: number, target: Float64Array): Float64Array {
    const { first, narrow, wide, narrowCells, wideCells } = this;
    for (let column = 0; column < first.length; column++) target[column] = first[column];
    for (let i = 0; i < narrow.length; i++) target[narrow[i]] = narrowCells[row * narrow.length + i];
    for (let i = 0; i < wide.length; i++) target[wide[i]] = wideCells[row * wide.length + i];
    return target;
  }
}

function kindOf(rows: Float64Array, column: number, width: number): Kind {
  let [varies, fits] = [false, true];
  for (let at = column; at < rows.length && (fits || !varies); at += width) {
    varies ||= !Object.is(rows[at], rows[column]);
    fits &&= Object.is(rows[at], Math.fround(rows[at]));
  }
  return !varies ? Kind.Constant : fits ? Kind.Narrow : Kind.Wide;
}

let gathered = new Float64Array(0);

/** The rows with only some of their columns. The next call writes over the result. */
function gather(rows: Float64Array, width: number, columns: readonly number[]): Float64Array {
  if (gathered.length < rows.length) gathered = new Float64Array(rows.length);
  const cells = gathered.subarray(0, (rows.length / width) * columns.length);
  for (let start = 0, next = 0; start < rows.length; start += width)
    for (let i = 0; i < columns.length; i++) cells[next++] = rows[start + columns[i]];
  return cells;
}
