import { formatCount } from '../../base/text.js';
import type { PriceFile } from './price-file.js';
import { located } from './refusal.js';
import type { LineColumns } from './value-columns.js';

/** One symbol's rows on their way to becoming bars. Columns may be shared, so steps replace them and never write. */
export class Draft {
  wall: Float64Array;
  offset: number | Float64Array | undefined;
  readonly columns = new Map<string, Float64Array>();
  readonly warnings: string[] = [];
  /** Each bar's row in the table, once they differ. */
  private rows: Uint32Array | undefined;

  constructor(
    readonly file: PriceFile,
    readonly lines: LineColumns,
    offset: number | Float64Array | undefined,
    /** The file, and the symbol if it has several, as messages call them. */
    readonly label: string,
  ) {
    const { wall, values, count } = file.table;
    this.wall = wall.subarray(0, count);
    this.offset = offset;
    for (const [line, column] of lines) this.columns.set(line, values[column]!.subarray(0, count));
  }

  lineOf(bar: number): number {
    return this.file.table.lineOf(this.rows ? this.rows[bar] : bar);
  }

  /** The name in the file of a line's column. */
  labelOf(line: string): string {
    return this.file.plan.heading.label(this.lines.get(line) ?? this.lines.get('close')!);
  }

  /** Keeps these bars, in this order. */
  keep(bars: Uint32Array): void {
    const pick = <T extends Float64Array | Uint32Array>(from: T, to: T): T => {
      for (let i = 0; i < bars.length; i++) to[i] = from[bars[i]];
      return to;
    };
    const picked = (column: Float64Array): Float64Array => pick(column, new Float64Array(bars.length));
    this.wall = picked(this.wall);
    if (typeof this.offset === 'object') this.offset = picked(this.offset);
    for (const [name, column] of this.columns) this.columns.set(name, picked(column));
    this.rows = this.rows ? pick(this.rows, new Uint32Array(bars.length)) : bars;
  }

  /** Drops these bars, which are in rising order. */
  drop(bars: readonly number[]): void {
    let next = 0;
    this.keep(this.indexes().filter((bar) => bar !== bars[next] || !++next));
  }

  indexes(): Uint32Array {
    const all = new Uint32Array(this.wall.length);
    for (let i = 0; i < all.length; i++) all[i] = i;
    return all;
  }

  warn(text: string, line?: number): void {
    this.warnings.push(located(this.label, text, line));
  }

  /** Warns of the first of some bars, if there are any, and counts the rest. */
  warnOfFirst(bars: readonly number[], describe: (bar: number) => string): void {
    if (bars.length === 0) return;
    const count = bars.length > 1 ? ` (This is the first of ${formatCount(bars.length)} such rows.)` : '';
    this.warn(describe(bars[0]) + count, this.lineOf(bars[0]));
  }

  /** "line 5", "lines 5 and 9" or "lines 5, 9, 12 and 40 more". */
  linesOf(bars: readonly number[]): string {
    const shown: (number | string)[] = bars.slice(0, 3).map((bar) => this.lineOf(bar));
    if (bars.length > 3) shown.push(`${formatCount(bars.length - 3)} more`);
    return bars.length === 1
      ? `line ${shown[0]}`
      : `lines ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
  }
}
