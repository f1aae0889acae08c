import { formatCount, plural } from '../../base/text.js';
import type { Interval } from '../../time/timeframe.js';
import type { ReadOptions } from './options.js';
import type { PriceFile } from './price-file.js';
import { type BadRow, located, type Origin } from './refusal.js';
import type { LineColumns } from './value-columns.js';

/** One symbol's rows on their way to becoming bars. Columns may be shared, so steps replace them and never write. */
export class Draft implements Origin {
  wall: Float64Array;
  offset: number | Float64Array | undefined;
  readonly columns = new Map<string, Float64Array>();
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  /** The length of a bar, where the gaps between times would not show it. */
  interval: Interval | undefined;
  /** Whether the highs and lows are made up from the other prices. */
  rangeless = false;
  /** The lines of the bad rows that were skipped, and what was wrong with the first. */
  private bad: readonly number[];
  private firstFault: BadRow | undefined;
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
    ({ bad: this.bad, firstFault: this.firstFault } = file.skipped);
    for (const [line, column] of lines) this.columns.set(line, values[column]!.subarray(0, count));
  }

  get unit(): 'line' | 'row' {
    return this.file.unit ?? 'line';
  }

  /** False for a feed of signals alone. Ask once missing values are settled. */
  get priced(): boolean {
    return !Number.isNaN(this.columns.get('close')![0]);
  }

  lineOf(bar: number): number {
    return this.file.table.lineOf(this.rows ? this.rows[bar] : bar);
  }

  /** The name in the file of a line's column. */
  labelOf(line: string): string {
    return this.file.plan.heading.label(
      this.lines.get(line) ?? this.lines.get('close') ?? this.lines.get('bid')!,
    );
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

  /** Refuses the file for the first of some bad bars, or drops them all if that is asked for. */
  reject(bars: readonly number[], { skip_bad_rows }: ReadOptions, faultOf: (bar: number) => BadRow): void {
    if (bars.length === 0) return;
    const fault = faultOf(bars.reduce((first, bar) => (this.lineOf(bar) < this.lineOf(first) ? bar : first)));
    if (!skip_bad_rows) throw fault;
    if (bars.length * 2 > this.wall.length) throw fault.asUsual();
    if (!this.firstFault || fault.line! < this.firstFault.line!) this.firstFault = fault;
    this.bad = [...this.bad, ...bars.map((bar) => this.lineOf(bar))];
    this.drop(bars);
  }

  warnOfBadRows(): void {
    if (!this.firstFault) return;
    const lines = this.listOf(this.bad.toSorted((a, b) => a - b));
    const { line, fault } = this.firstFault;
    this.warn(`skipped ${plural(this.bad.length, 'bad row')} (${lines}). On ${this.unit} ${line}, ${fault}.`);
  }

  indexes(): Uint32Array {
    const all = new Uint32Array(this.wall.length);
    for (let i = 0; i < all.length; i++) all[i] = i;
    return all;
  }

  warn(text: string, line?: number): void {
    this.warnings.push(located(this, text, line));
  }

  note(text: string): void {
    this.notes.push(located(this, text));
  }

  /** Warns of the first of some bars, if there are any, and counts the rest. */
  warnOfFirst(bars: readonly number[], describe: (bar: number) => string): void {
    if (bars.length === 0) return;
    const count = bars.length > 1 ? ` (This is the first of ${formatCount(bars.length)} such rows.)` : '';
    this.warn(describe(bars[0]) + count, this.lineOf(bars[0]));
  }

  linesOf(bars: readonly number[]): string {
    return this.listOf(bars.map((bar) => this.lineOf(bar)));
  }

  /** "line 5", "lines 5 and 9" or "lines 5, 9, 12 and 40 more". */
  listOf(lines: readonly number[]): string {
    const shown: (number | string)[] = lines.slice(0, 3);
    if (lines.length > 3) shown.push(`${formatCount(lines.length - 3)} more`);
    return lines.length === 1
      ? `${this.unit} ${shown[0]}`
      : `${this.unit}s ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
  }
}
