const enum Kind {
  Constant,
  /** All its numbers fit in 32 bits, as sizes and counts do. */
  Narrow,
  Wide,
}

/** Rows of numbers that no longer change. A column that is the same in all of them is kept once. */
export class Block {
  private readonly count: number;
  private readonly first: number[] = [];
  private readonly narrow: number[] = [];
  private readonly wide: number[] = [];
  private readonly narrowCells: Float32Array;
  private readonly wideCells: Float64Array;

  /** `rows` lie end to end. */
  constructor(rows: Float64Array, width: number) {
    const { narrow, wide } = this;
    for (let column = 0; column < width; column++) {
      this.first.push(rows[column]);
      const kind = kindOf(rows, column, width);
      if (kind !== Kind.Constant) (kind === Kind.Narrow ? narrow : wide).push(column);
    }
    const count = (this.count = rows.length / width);
    // One buffer, since making one costs more than filling it.
    const buffer = new ArrayBuffer(count * (8 * wide.length + 4 * narrow.length));
    this.wideCells = gather(rows, width, wide, new Float64Array(buffer, 0, count * wide.length));
    this.narrowCells = gather(rows, width, narrow, new Float32Array(buffer, this.wideCells.byteLength));
  }

  /** Copies a row into `target`. */
  read(row: number, target: Float64Array): Float64Array {
    const { count, first, narrow, wide, narrowCells, wideCells } = this;
    for (let column = 0; column < first.length; column++) target[column] = first[column];
    for (let i = 0; i < narrow.length; i++) target[narrow[i]] = narrowCells[i * count + row];
    for (let i = 0; i < wide.length; i++) target[wide[i]] = wideCells[i * count + row];
    return target;
  }
}

function kindOf(rows: Float64Array, column: number, width: number): Kind {
  const first = rows[column];
  let at = column;
  while (at < rows.length && Object.is(rows[at], first)) at += width;
  if (at >= rows.length) return Kind.Constant;
  if (!Object.is(first, Math.fround(first))) return Kind.Wide;
  while (at < rows.length && Object.is(rows[at], Math.fround(rows[at]))) at += width;
  return at < rows.length ? Kind.Wide : Kind.Narrow;
}

/** Fills `cells` with some of the rows' columns, one after the other. */
function gather<Cells extends Float32Array | Float64Array>(
  rows: Float64Array,
  width: number,
  columns: readonly number[],
  cells: Cells,
): Cells {
  for (let i = 0, next = 0; i < columns.length; i++)
    for (let at = columns[i]; at < rows.length; at += width) cells[next++] = rows[at];
  return cells;
}
