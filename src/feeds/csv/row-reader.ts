import { show } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import { startOfDay } from '../../time/wall-time.js';
import { NO_OFFSET, type Written } from './calendar.js';
import { filledWidth, isComment } from './cells.js';
import { splitDate } from './dates.js';
import { NONE } from './heading.js';
import { isMissing, isNumber, parseNumber } from './numbers.js';
import type { Plan } from './plan.js';
import { option, Refusal } from './refusal.js';
import type { Table } from './table.js';
import type { TimeColumn } from './time-columns.js';

/** The general reader: it takes any row as cells, and says what is wrong with a bad one. */
export class RowReader {
  /** Text that is a footer if no bar follows it, and a fault if one does. */
  private footer: { refusal: Refusal; rowsBefore: number } | undefined;
  /** The first footer line that has prices in it. */
  totalsLine: number | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly table: Table,
  ) {}

  read(cells: readonly string[] | undefined, line: number): void {
    const { plan, table } = this;
    this.refuseTextAmongBars();
    if (!cells) throw new Refusal('a quote is opened and not closed, or has text right after it.', line);
    if (
      cells.every((cell) => isMissing(cell) || /^[-=_#*+]+$/.test(cell)) ||
      isComment(cells) ||
      this.repeatsHeader(cells)
    )
      return;
    const cell = cells[plan.date.column] ?? '';
    const date = plan.date.read(cell);
    if (!date && this.takeAsFooter(cells, cell, line)) return;
    this.checkWidth(cells, line);
    if (!date || Number.isNaN(date.wall)) throw this.badTime(plan.date, cell, date, line);
    const { wall, offset } = plan.clock ? this.withClock(date, plan.clock, cells, line) : date;
    const row = table.count;
    for (const [column, kind] of plan.numbers) {
      const value = parseNumber(cells[column] ?? '', plan.decimal, kind);
      if (value === undefined && kind !== 'extra') throw this.badNumber(column, cells[column], line);
      if (value === undefined && !table.unread.has(column))
        table.unread.set(column, { cell: cells[column], line });
      table.put(column, row, value ?? NaN);
    }
    if (plan.symbol !== NONE)
      table.values[plan.symbol]![row] = table.symbolIndex(cells[plan.symbol], plan.symbol, row);
    if (offset !== table.offset) table.changeOffset(row, offset);
    table.wall[table.count++] = wall;
  }

  /** Call it once more when all rows are read. */
  refuseTextAmongBars(atEnd = false): void {
    const { footer, table } = this;
    if (footer && (table.count > footer.rowsBefore || (atEnd && table.count === 0))) throw footer.refusal;
  }

  private withClock(date: Written, clock: TimeColumn, cells: readonly string[], line: number): Written {
    const time = clock.read(cells[clock.column]);
    if (!time || Number.isNaN(time.wall)) throw this.badTime(clock, cells[clock.column], time, line);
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

  private takeAsFooter(cells: readonly string[], cell: string, line: number): boolean {
    const priced = [...this.plan.numbers].some(
      ([column, kind]) => kind === 'price' && isNumber(cells[column] ?? ''),
    );
    // A damaged last bar starts like a date, or has prices and no words in place of one.
    const damaged = priced
      ? /^[\d#]|\d\d|^$/.test(cell) && !/:\s/.test(cell)
      : /^\d[^a-z]*(T[^a-z]*)?$/i.test(cell) || (cell === '' && isNumber(cells[0]));
    if (damaged) return false;
    if (priced) this.totalsLine ??= line;
    this.footer ??= {
      refusal: this.badTime(this.plan.date, cell || cells[0], undefined, line),
      rowsBefore: this.table.count,
    };
    return true;
  }

  private checkWidth(cells: readonly string[], line: number): void {
    const { leastWidth, heading } = this.plan;
    if (cells.length < leastWidth) {
      const found = `${plural(cells.length, 'field')} where ${leastWidth} are expected`;
      throw new Refusal(
        `the row is incomplete: it has ${found}. If the file was cut off, download it again.`,
        line,
      );
    }
    if (filledWidth(cells) > heading.names.length) {
      const hint =
        heading.layout.separator === ','
          ? 'A number with a comma in it needs quotes.'
          : 'Remove the extra ones.';
      throw new Refusal(
        `the row has ${filledWidth(cells)} fields where ${heading.names.length} are expected. ${hint}`,
        line,
      );
    }
  }

  private badTime(column: TimeColumn, cell: string, read: Written | undefined, line: number): Refusal {
    const isDate = column === this.plan.date;
    const name = this.plan.heading.label(column.column);
    if (cell === '') return new Refusal(`${name} is empty. Fill it in or remove the row.`, line);
    if (read?.fault) return new Refusal(`the dtformat function failed on ${show(cell)}: ${read.fault}`, line);
    if (read) {
      const open = isDate && splitDate(cell)?.order === undefined && /^[dmy]{3}$/.test(`${column.plain}`);
      const order = open ? ` in the order ${column.format}` : '';
      const fix = open ? `Correct it, or set ${option('dateorder')}.` : 'Correct it or remove the row.';
      return new Refusal(
        `${name} is ${show(cell)}, which is not a real ${isDate ? 'date' : 'time'}${order}. ${fix}`,
        line,
      );
    }
    const zone = /\d:\d\d.* ([A-Z]{3,5})$/.exec(cell)?.[1];
    if (zone && column.plain) {
      return new Refusal(
        `${name} is ${show(cell)}, and ${zone} is not the name of one zone. Name the zone with ${option('tzinput')}.`,
        line,
      );
    }
    const problem = column.format.includes('%')
      ? `does not match ${show(column.format)}`
      : `is not a ${isDate ? 'date' : 'time of day'}`;
    const pattern = isDate
      ? `${option('dtformat')}, such as "%d.%m.%Y"`
      : `${option('tmformat')}, such as "%H%M"`;
    return new Refusal(
      `${name} is ${show(cell)}, which ${problem}. Correct or remove the row, or give the spelling with ${pattern}.`,
      line,
    );
  }

  private badNumber(column: number, cell: string, line: number): Refusal {
    const { heading, decimal } = this.plan;
    const other = parseNumber(cell, decimal === '.' ? ',' : '.', 'price') !== undefined;
    const fix = other
      ? ` with "${decimal}" as the decimal mark. Correct it, or set ${option('decimal')}.`
      : `. Correct it or remove the row${cell.includes('\ufffd') ? `, or set ${option('encoding')}` : ''}.`;
    return new Refusal(`${heading.label(column)} is ${show(cell)}, which is not a number${fix}`, line);
  }
}
