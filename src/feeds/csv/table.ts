import { firstAtLeast } from '../../base/search.js';
import { NO_OFFSET } from './calendar.js';
import { NONE } from './heading.js';
import type { Plan } from './plan.js';
import { Refusal } from './refusal.js';

/** A file's rows as columns of numbers, in the file's order. Missing values are NaN. */
export class Table {
  count = 0;
  wall: Float64Array;
  /** By the file's column. A symbol column holds indexes into `symbols`. */
  readonly values: (Float64Array | undefined)[];
  readonly symbols = new Map<string, number>();
  /** The first cell that was no number in each extra column. */
  readonly unread = new Map<number, { cell: string; line: number }>();
  /** The columns that may have NaN in them. */
  readonly incomplete = new Set<number>();
  /** The offset of the latest row. */
  offset = NaN;

  /** Offsets and the distance from a row to its line change seldom, so only the changes are kept. */
  private readonly offsetRows: number[] = [];
  private readonly offsetValues: number[] = [];
  private readonly lineRows: number[] = [];
  private readonly lineShifts: number[] = [];

  private readonly absent: readonly number[];

  constructor({ heading, numbers, symbol, absent }: Plan, rows = heading.layout.estimate) {
    // Pages that are never written take no memory, so too much room costs less than too little.
    const room = Math.ceil(rows * 1.25) + 16;
    this.wall = new Float64Array(room);
    this.values = heading.names.map((_, column) =>
      numbers.has(column) || (column === symbol && symbol !== NONE) ? new Float64Array(room) : undefined,
    );
    this.absent = absent;
    this.clearAbsent();
  }

  /** The scanner takes rows that end before these columns, and writes nothing to them. */
  private clearAbsent(): void {
    for (const column of this.absent) {
      this.values[column]?.fill(NaN, this.count);
      this.incomplete.add(column);
    }
  }

  /** Makes room for one more row, which is on `line`. */
  expect(line: number): void {
    if (line - this.count !== this.lineShifts.at(-1)) {
      if (this.lineRows.at(-1) !== this.count) this.lineRows.push(this.count);
      this.lineShifts[this.lineRows.length - 1] = line - this.count;
    }
    if (this.count === this.wall.length) this.grow();
  }

  private grow(): void {
    const grown = (column: Float64Array): Float64Array => {
      const larger = new Float64Array(column.length * 2);
      larger.set(column);
      return larger;
    };
    this.wall = grown(this.wall);
    this.values.forEach((column, i) => (this.values[i] = column && grown(column)));
    this.clearAbsent();
  }

  put(column: number, row: number, value: number): void {
    this.values[column]![row] = value;
    if (Number.isNaN(value)) this.incomplete.add(column);
  }

  /** Notes that rows have this offset from `row` on. */
  changeOffset(row: number, offset: number): void {
    this.offset = offset;
    this.offsetRows.push(row);
    this.offsetValues.push(offset);
  }

  /** The index of the symbol in a row's cell. An empty cell repeats the row before. */
  symbolIndex(cell: string, column: number, row: number): number {
    if (cell === '' && row > 0) return this.values[column]![row - 1];
    if (!this.symbols.has(cell)) this.symbols.set(cell, this.symbols.size);
    return this.symbols.get(cell)!;
  }

  lineOf(row: number): number {
    return row + this.lineShifts[firstAtLeast(this.lineRows, row + 1) - 1];
  }

  /** The offset of all rows, of each, or nothing if the file states none. */
  offsets(): number | Float64Array | undefined {
    const { offsetRows: rows, offsetValues: values } = this;
    if (values.length === 1) return values[0] === NO_OFFSET ? undefined : values[0];
    if (values.includes(NO_OFFSET)) {
      throw new Refusal(
        'some times state their offset from UTC and some do not, so they cannot be put in order. Write them all one way.',
        this.lineOf(rows[Math.max(1, values.indexOf(NO_OFFSET))]),
      );
    }
    const offsets = new Float64Array(this.count);
    values.forEach((value, i) => offsets.fill(value, rows[i], rows[i + 1]));
    return offsets;
  }
}
