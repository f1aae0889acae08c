import { startOfDay } from '../../core/wall-time.js';
import { NO_OFFSET } from './calendar.js';
import { BLANKS, cleanCell } from './cells.js';
import type { Cursor } from './cursor.js';
import { parseNumber } from './numbers.js';
import type { Plan } from './plan.js';
import { Refusal } from './refusal.js';
import type { Table } from './table.js';
import { DECLINED, TimeScanner } from './time-scanner.js';

const [LF, CR, QUOTE, HASH, MINUS, ZERO] = [10, 13, 34, 35, 45, 48];
const [NUMBER, DATE, EPOCH, CLOCK, HHMM, HHMMSS, SKIPPED, OTHER] = [0, 1, 2, 3, 4, 5, 6, 7];
const TIME_KINDS = {
  dmy: DATE,
  mdy: DATE,
  ymd: DATE,
  epoch: EPOCH,
  clock: CLOCK,
  hhmm: HHMM,
  hhmmss: HHMMSS,
};

/** A whole number below 2^53 over a power of ten up to 10^22 is rounded once, and so correctly. */
const POWERS = new Float64Array([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

/**
 * The fast path: it reads rows straight from bytes into the table. A cell in an unusual spelling goes to
 * the general parsers, and at a row that is odd or wrong it stops and leaves the row to `RowReader`.
 */
export class Scanner {
  private readonly kinds: Uint8Array;
  private readonly separator: number;
  private readonly mark: number;
  private readonly times: TimeScanner;
  /** The parts of the row's time. */
  private day = NaN;
  private clock = NaN;
  private dateOffset = NO_OFFSET;
  private clockOffset = NO_OFFSET;

  constructor(
    private readonly plan: Plan,
    private readonly table: Table,
  ) {
    const { heading, date, clock, symbol, numbers, decimal, leastWidth } = plan;
    this.separator = heading.layout.separator.charCodeAt(0);
    this.mark = decimal === heading.layout.separator ? -1 : decimal.charCodeAt(0);
    this.times = new TimeScanner(date.plain === 'dmy' || date.plain === 'mdy' ? date.plain : 'ymd');
    const width = Math.max(
      leastWidth,
      heading.usualWidth,
      ...[...numbers.keys()].map((column) => column + 1),
    );
    this.kinds = Uint8Array.from({ length: width }, (_, column) => {
      const time = [date, clock].find((each) => each?.column === column);
      if (time) return time.plain ? TIME_KINDS[time.plain] : OTHER;
      if (numbers.has(column)) return NUMBER;
      return column === symbol || column >= heading.names.length ? OTHER : SKIPPED;
    });
  }

  /** Whether cells can be told apart byte by byte. */
  static suits({ heading: { layout } }: Plan): boolean {
    return layout.separator !== BLANKS && /[\t,;|~^]/.test(layout.separator);
  }

  /** Reads rows until the chunk ends or the table is full, or returns false at a row that it cannot read. */
  scan(cursor: Cursor): boolean {
    const { kinds, separator, mark, table } = this;
    const { wall, values } = table;
    const { bytes, end } = cursor;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const last = kinds.length - 1;
    let row = table.count;
    let rowStart = cursor.at;
    rows: while (rowStart < end && row < wall.length && bytes[rowStart] !== HASH) {
      let at = rowStart;
      for (let column = 0; column <= last; column++) {
        const start = at;
        const kind = kinds[column];
        if (kind === NUMBER) {
          const negative = bytes[at] === MINUS;
          if (negative) at++;
          const first = at;
          let digits = 0;
          let digit = bytes[at] - ZERO;
          for (; digit >>> 0 <= 9; digit = bytes[++at] - ZERO) digits = digits * 10 + digit;
          const point = at;
          if (digit === mark - ZERO) {
            for (digit = bytes[++at] - ZERO; digit >>> 0 <= 9; digit = bytes[++at] - ZERO)
              digits = digits * 10 + digit;
          }
          const decimals = at === point ? 0 : at - point - 1;
          if (point === first || at === point + 1 || digits > Number.MAX_SAFE_INTEGER || decimals > 22)
            at = DECLINED;
          else values[column]![row] = (negative ? -digits : digits) / POWERS[decimals];
        } else {
          at = this.scanOther(kind, bytes, view, at);
        }
        if (at !== DECLINED && column === last && bytes[at] === CR) at++;
        const closer = column === last ? LF : separator;
        if (at === DECLINED || bytes[at] !== closer) {
          at = this.readCell(bytes, start, column, row);
          if (at === DECLINED || bytes[at] !== closer) break rows;
        }
        at++;
      }
      const time = this.day + this.clock;
      if (Number.isNaN(time)) break;
      const offset = this.clockOffset === NO_OFFSET ? this.dateOffset : this.clockOffset;
      if (offset !== table.offset) table.changeOffset(row, offset);
      wall[row++] = time;
      rowStart = at;
    }
    cursor.line += row - table.count;
    cursor.at = rowStart;
    table.count = row;
    return rowStart === end || row === wall.length;
  }

  private scanOther(kind: number, bytes: Buffer, view: DataView, start: number): number {
    const { times } = this;
    let at = start;
    if (kind === DATE || kind === EPOCH) {
      at = kind === DATE ? times.dateTime(bytes, view, at) : times.epoch(bytes, at);
      this.setDate(times.day + times.clock, times.offset);
    } else if (kind === SKIPPED) {
      for (let byte = bytes[at]; byte !== this.separator && byte !== LF && byte !== QUOTE;)
        byte = bytes[++at];
    } else if (kind === OTHER) {
      return DECLINED;
    } else {
      at =
        kind === CLOCK ? times.colonClock(bytes, at) : times.digitsClock(bytes, at, 1, kind === HHMM ? 4 : 6);
      this.clock = times.clock;
      this.clockOffset = times.offset;
    }
    return at;
  }

  private setDate(wall: number, offset: number): void {
    this.dateOffset = offset;
    if (this.plan.clock) {
      this.day = startOfDay(wall);
    } else {
      this.day = wall;
      this.clock = 0;
    }
  }

  /** Reads one cell as text, and returns where it ends. It may be in quotes, but have none inside. */
  private readCell(bytes: Buffer, start: number, column: number, row: number): number {
    const quoted = bytes[start] === QUOTE;
    const first = quoted ? start + 1 : start;
    const closer = quoted ? QUOTE : this.separator;
    let at = first;
    for (let byte = bytes[at]; byte !== closer && byte !== LF && byte !== QUOTE;) byte = bytes[++at];
    if (quoted !== (bytes[at] === QUOTE)) return DECLINED;
    const cell = cleanCell(bytes.toString('utf8', first, at));
    if ((column === 0 && cell.startsWith('#')) || !this.store(cell, column, row)) return DECLINED;
    if (quoted) at += bytes[at + 1] === CR ? 2 : 1;
    return at;
  }

  private store(cell: string, column: number, row: number): boolean {
    const { plan, table } = this;
    const kind = plan.numbers.get(column);
    if (kind) {
      const value = parseNumber(cell, plan.decimal, kind);
      table.values[column]![row] = value ?? NaN;
      return value !== undefined;
    }
    if (column === plan.symbol) {
      // A new symbol counts only once its row is known to be a bar.
      if (!table.symbols.has(cell)) return false;
      table.values[column]![row] = table.symbolIndex(cell, column, row);
    } else if (column === plan.date.column) {
      try {
        const { wall = NaN, offset = NO_OFFSET } = plan.date.read(cell) ?? {};
        this.setDate(wall, offset);
      } catch (error) {
        if (error instanceof Refusal) return false;
        throw error;
      }
    } else if (column === plan.clock?.column) {
      ({ wall: this.clock = NaN, offset: this.clockOffset = NO_OFFSET } = plan.clock.read(cell) ?? {});
    }
    return column < plan.heading.names.length || cell === '';
  }
}
