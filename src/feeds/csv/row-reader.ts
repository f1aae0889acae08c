import { startOfDay } from '../../time/wall-time.js';
import { NO_OFFSET, type Written } from './calendar.js';
import { startsWithHash } from './cells.js';
import { NONE } from './heading.js';
import { isMissing, isNumber, parseNumber } from './numbers.js';
import type { ReadOptions } from './options.js';
import type { Plan } from './plan.js';
import { BadRow, Refusal } from './refusal.js';
import { badNumber, badTime, badWidth } from './row-faults.js';
import { Skipped } from './skipped.js';
import type { Table } from './table.js';
import { cellOf, type TimeColumn } from './time-column.js';

/** The general reader: it takes any row as cells, and says what is wrong with a bad one. */
export class RowReader {
  /** Text that is a footer if no bar follows it, and a fault if one does. */
  private footer: { fault: BadRow; lines: number[]; rowsBefore: number } | undefined;
  private readonly skipped = new Skipped();
  private readonly prices: readonly number[];

  constructor(
    private readonly plan: Plan,
    private readonly table: Table,
    private readonly options: ReadOptions,
  ) {
    this.prices = [...plan.numbers.keys()].filter((column) => plan.numbers.get(column) === 'price');
  }

  read(cells: readonly string[] | undefined, line: number): void {
    this.settleFooter(false);
    const fault = cells
      ? this.take(cells, line)
      : new BadRow('a quote is opened and not closed, or has text right after it', 'Correct the row.', line);
    if (fault) this.reject(fault, [line]);
  }

  /** Call it when all rows are read. */
  finish(): Skipped {
    const { skipped, table } = this;
    this.settleFooter(table.count === 0);
    const { bad, firstFault } = skipped;
    if (firstFault && bad.length > table.count) throw firstFault.asUsual();
    if (table.count === 0) throw new Refusal('no row has a price.');
    return skipped;
  }

  private take(cells: readonly string[], line: number): BadRow | undefined {
    const { plan, table } = this;
    if (cells.every((cell) => isMissing(cell) || /^[-=_#*+]+$/.test(cell)) || this.repeatsHeader(cells))
      return;
    const cell = cellOf(plan.date, cells);
    const date = plan.date.read(cell);
    if (startsWithHash(cells) && !(date && this.isPriced(cells))) {
      if (this.isPriced(cells)) this.skipped.comments.push(line);
      return;
    }
    if (date ? this.takeAsRemark(cells, line) : this.takeAsFooter(cells, cell, line)) return;
    const misfit = badWidth(plan, cells, line);
    if (misfit) return misfit;
    if (!date || Number.isNaN(date.wall)) return badTime(plan, plan.date, cell, date, line);
    const time = plan.clock ? this.withClock(date, plan.clock, cells, line) : date;
    if (time instanceof BadRow) return time;
    const row = table.count;
    for (const [column, kind] of plan.numbers) {
      const value = parseNumber(cells[column] ?? '', plan.decimal, kind);
      if (value === undefined && kind !== 'extra') return badNumber(plan, column, cells[column], line);
      if (value === undefined && !table.unread.has(column))
        table.unread.set(column, { cell: cells[column], line });
      table.put(column, row, value ?? NaN);
    }
    if (plan.symbol !== NONE)
      table.values[plan.symbol]![row] = table.symbolIndex(cells[plan.symbol], plan.symbol, row);
    if (time.offset !== table.offset) table.changeOffset(row, time.offset);
    table.wall[table.count++] = time.wall;
  }

  private reject(fault: BadRow, lines: readonly number[]): void {
    if (!this.options.skip_bad_rows) throw fault;
    this.skipped.firstFault ??= fault;
    for (const line of lines) this.skipped.bad.push(line);
  }

  private settleFooter(noBars: boolean): void {
    const { footer, table } = this;
    if (!footer || (table.count === footer.rowsBefore && !noBars)) return;
    this.reject(footer.fault, footer.lines);
    this.footer = undefined;
    this.skipped.totals.length = 0;
  }

  private withClock(
    date: Written,
    clock: TimeColumn,
    cells: readonly string[],
    line: number,
  ): Written | BadRow {
    const time = clock.read(cells[clock.column]);
    if (!time || Number.isNaN(time.wall)) return badTime(this.plan, clock, cells[clock.column], time, line);
    return {
      wall: startOfDay(date.wall) + time.wall,
      offset: time.offset === NO_OFFSET ? date.offset : time.offset,
    };
  }

  /** Files that were joined end to end repeat their header. */
  private repeatsHeader(cells: readonly string[]): boolean {
    const { header, labels } = this.plan.heading.layout;
    return [header, ...labels].some((row) => row?.cells.every((name, column) => name === cells[column]));
  }

  private isPriced(cells: readonly string[]): boolean {
    const columns = this.prices.length > 0 ? this.prices : [...this.plan.numbers.keys()];
    return columns.some((column) => isNumber(cells[column] ?? ''));
  }

  /** A date and one cell of words, where a bar would have several prices. */
  private takeAsRemark(cells: readonly string[], line: number): boolean {
    if (this.prices.length < 3 || this.prices.every((column) => cells[column])) return false;
    const filled = [...this.plan.numbers.keys()].map((column) => cells[column] ?? '').filter(Boolean);
    const [text] = filled;
    if (filled.length !== 1 || !/(^|\s)\p{L}{4}/u.test(text) || isMissing(text) || isNumber(text))
      return false;
    this.skipped.remarks.push(line);
    return true;
  }

  private takeAsFooter(cells: readonly string[], cell: string, line: number): boolean {
    const { plan, table } = this;
    const priced = this.isPriced(cells);
    // A damaged last bar starts like a date, or has prices and no words in place of one.
    const damaged = priced
      ? /^[\d#]|\d\d|^$/.test(cell) && !/:\s/.test(cell)
      : /^\d[^a-z]*(T[^a-z]*)?$/i.test(cell) || (cell === '' && isNumber(cells[0]));
    if (damaged) return false;
    if (priced) this.skipped.totals.push(line);
    this.footer ??= {
      fault: badTime(plan, plan.date, cell || cells[0], undefined, line),
      lines: [],
      rowsBefore: table.count,
    };
    this.footer.lines.push(line);
    return true;
  }
}
