import { startOfDay } from '../../time/wall-time.js';
import { Byte, Scan } from './bytes.js';
import { NO_OFFSET } from './calendar.js';
import { cleanCell } from './cells.js';
import type { Cursor } from './cursor.js';
import { scanLongNumber, scanShortNumber } from './number-scanner.js';
import { parseNumber } from './numbers.js';
import type { Plan } from './plan.js';
import { stringOf } from './source.js';
import type { Table } from './table.js';
import { TimeScanner } from './time-scanner.js';

const enum Kind {
  ShortNumber,
  LongNumber,
  Date,
  Epoch,
  Clock,
  Hhmm,
  Hhmmss,
  Symbol,
  Skipped,
  Other,
}

const TIME_KINDS = {
  dmy: Kind.Date,
  mdy: Kind.Date,
  ymd: Kind.Date,
  epoch: Kind.Epoch,
  clock: Kind.Clock,
  hhmm: Kind.Hhmm,
  hhmmss: Kind.Hhmmss,
};

/** Short runs let the compiler see every line of `scan` run before it optimises it, so it does so only once. */
const ROWS_AT_ONCE = 64;
/** "NaN" as one number. */
const NAN_BYTES = 0x4e614e;

/** Rows that start with their time, and have nothing after it but numbers and cells that are skipped. */
export interface RowShape {
  /** Two if the clock has a cell of its own. */
  readonly timeCells: number;
  /** For each cell after those. */
  readonly isNumber: readonly boolean[];
  readonly separator: number;
  /** The decimal mark, or −1. */
  readonly mark: number;
}

/**
 * The fast path: it reads rows straight from bytes into the table. A cell in an unusual spelling goes to
 * the general parsers, and at a row that is odd or wrong it stops and leaves the row to `RowReader`.
 */
export class Scanner {
  private readonly kinds: Uint8Array;
  private readonly separator: number;
  private readonly mark: number;
  private readonly dates: TimeScanner;
  private readonly clocks: TimeScanner | undefined;
  /** Indexes into the table's symbols, by the bytes of short ones. */
  private readonly symbols = new Map<number, number>();

  constructor(
    private readonly plan: Plan,
    private readonly table: Table,
  ) {
    const { heading, date, clock, symbol, numbers, decimal, leastWidth, absent } = plan;
    this.separator = heading.layout.separator.charCodeAt(0);
    this.mark = decimal === heading.layout.separator ? -1 : decimal.charCodeAt(0);
    this.dates = new TimeScanner(date.plain === 'dmy' || date.plain === 'mdy' ? date.plain : 'ymd');
    this.clocks = clock && new TimeScanner('ymd');
    const width = Math.max(
      leastWidth,
      heading.usualWidth,
      ...[...numbers.keys()].filter((column) => !absent.includes(column)).map((column) => column + 1),
    );
    this.kinds = Uint8Array.from({ length: width }, (_, column) => {
      const time = [date, clock].find((each) => each?.column === column);
      if (time) return time.plain ? TIME_KINDS[time.plain] : Kind.Other;
      if (numbers.has(column)) return Kind.ShortNumber;
      if (column === symbol) return Kind.Symbol;
      return column < heading.names.length ? Kind.Skipped : Kind.Other;
    });
  }

  /** Whether the separator is one byte that no date or number has in it. */
  static suits({ heading: { layout }, date }: Plan): boolean {
    return !date.parts && '\t,;|~^'.includes(layout.separator);
  }

  /** The shape of the rows, if they have that kind. Ask before the first is read. */
  get shape(): RowShape | undefined {
    const { kinds, separator, mark, clocks } = this;
    const timeCells = clocks ? 2 : 1;
    const rest = [...kinds.subarray(timeCells)];
    const timeLeads = kinds[0] === Kind.Date && (!clocks || kinds[1] === Kind.Clock);
    if (!timeLeads || rest.some((kind) => kind !== Kind.ShortNumber && kind !== Kind.Skipped))
      return undefined;
    return { timeCells, isNumber: rest.map((kind) => kind === Kind.ShortNumber), separator, mark };
  }

  /** Reads up to `most` rows. It returns false if it stopped at one that it cannot read. */
  scan(cursor: Cursor, most = ROWS_AT_ONCE): boolean {
    const { kinds, separator, mark, table, dates, clocks } = this;
    const { wall, values } = table;
    const { bytes, view, end } = cursor;
    const last = kinds.length - 1;
    const lastRow = Math.min(wall.length, table.count + most);
    let row = table.count;
    let rowStart = cursor.at;
    rows: while (rowStart < end && row < lastRow && bytes[rowStart] !== Byte.Hash) {
      let start = rowStart;
      for (let column = 0; column <= last; column++) {
        const kind = kinds[column];
        let at: number;
        if (kind === Kind.ShortNumber) at = scanShortNumber(bytes, start, mark, values[column]!, row);
        else if (kind === Kind.Date) at = dates.dateTime(bytes, view, start);
        else at = this.scanCell(bytes, view, start, column, row);
        if (at < 0 || bytes[at] !== (column === last ? Byte.LF : separator)) {
          const crlf = at >= 0 && column === last && bytes[at] === Byte.CR && bytes[at + 1] === Byte.LF;
          at = crlf ? at + 1 : this.retryCell(bytes, view, start, column, row);
          if (at < 0) break rows;
        }
        start = at + 1;
      }
      const time = clocks ? startOfDay(dates.wall) + clocks.wall : dates.wall;
      if (Number.isNaN(time)) break;
      const offset = clocks && clocks.offset !== NO_OFFSET ? clocks.offset : dates.offset;
      if (offset !== table.offset) table.changeOffset(row, offset);
      wall[row++] = time;
      rowStart = start;
    }
    cursor.line += row - table.count;
    cursor.at = rowStart;
    table.count = row;
    return rowStart === end || row === lastRow;
  }

  private scanCell(bytes: Uint8Array, view: DataView, start: number, column: number, row: number): number {
    switch (this.kinds[column]) {
      case Kind.ShortNumber:
      case Kind.LongNumber:
        return scanLongNumber(bytes, start, this.mark, this.table.values[column]!, row);
      case Kind.Date:
        return this.dates.dateTime(bytes, view, start);
      case Kind.Epoch:
        return this.dates.epoch(bytes, start);
      case Kind.Clock:
        return this.clocks!.colonClock(bytes, start, 0);
      case Kind.Hhmm:
        return this.clocks!.digitsClock(bytes, start, 0, 1, 4);
      case Kind.Hhmmss:
        return this.clocks!.digitsClock(bytes, start, 0, 1, 6);
      case Kind.Symbol:
        return this.scanSymbol(bytes, start, column, row);
      case Kind.Skipped:
        return endOfText(bytes, start, this.separator);
      default:
        return Scan.Declined;
    }
  }

  /** Tries a cell with more care: without its quotes or padding, and then as text. It returns where the cell ends. */
  private retryCell(bytes: Uint8Array, view: DataView, start: number, column: number, row: number): number {
    const quoted = bytes[start] === Byte.Quote;
    let first = quoted ? start + 1 : start;
    let stop = endOfText(bytes, first, quoted ? Byte.Quote : this.separator);
    while (quoted && bytes[stop] === Byte.Quote && bytes[stop + 1] === Byte.Quote) {
      stop = endOfText(bytes, stop + 2, Byte.Quote);
    }
    if (quoted !== (bytes[stop] === Byte.Quote)) return Scan.Declined;
    const end = quoted ? stop + (bytes[stop + 1] === Byte.CR ? 2 : 1) : stop;
    if (bytes[end] !== (column === this.kinds.length - 1 ? Byte.LF : this.separator)) return Scan.Declined;
    while (bytes[first] === Byte.Space) first++;
    if (column === 0 && bytes[first] === Byte.Hash) return Scan.Declined;
    const textEnd = stop > first && bytes[stop - 1] === Byte.CR ? stop - 1 : stop;
    const kind = this.kinds[column];
    if (kind === Kind.Skipped) return end;
    const numeric = kind === Kind.ShortNumber || kind === Kind.LongNumber;
    if (
      numeric &&
      (first === textEnd || (textEnd - first === 3 && view.getInt32(first) >> 8 === NAN_BYTES))
    ) {
      this.table.put(column, row, NaN);
      return end;
    }
    const priced = numeric && bytes[first] === Byte.Dollar;
    if (this.scanCell(bytes, view, priced ? first + 1 : first, column, row) === textEnd) {
      if (numeric && !quoted) this.kinds[column] = Kind.LongNumber;
      return end;
    }
    const text = stringOf(bytes, first, stop);
    return !text.includes('"') && this.store(cleanCell(text), column, row) ? end : Scan.Declined;
  }

  /** Seven ASCII characters fit a number, which spares making a string of them on every row. */
  private scanSymbol(bytes: Uint8Array, start: number, column: number, row: number): number {
    const end = endOfText(bytes, start, this.separator);
    let key = end > start && end - start <= 7 ? 1 : NaN;
    for (let at = start; at < end; at++) key = bytes[at] < 128 ? key * 128 + bytes[at] : NaN;
    let index = this.symbols.get(key);
    if (index === undefined) {
      index = this.knownSymbol(cleanCell(stringOf(bytes, start, end)));
      if (index === undefined) return Scan.Declined;
      if (!Number.isNaN(key)) this.symbols.set(key, index);
    }
    this.table.values[column]![row] = index;
    return end;
  }

  /** A new symbol counts only once its row is known to be a bar, and an empty one depends on the row before. */
  private knownSymbol(cell: string): number | undefined {
    return cell === '' ? undefined : this.table.symbols.get(cell);
  }

  private store(cell: string, column: number, row: number): boolean {
    const { plan, table } = this;
    const kind = plan.numbers.get(column);
    if (kind || column === plan.symbol) {
      const value = kind ? parseNumber(cell, plan.decimal, kind) : this.knownSymbol(cell);
      if (value !== undefined) table.put(column, row, value);
      return value !== undefined;
    }
    const isDate = column === plan.date.column;
    if (!isDate && column !== plan.clock?.column) return column < plan.heading.names.length || cell === '';
    const time = (isDate ? plan.date : plan.clock!).read(cell);
    if (time) (isDate ? this.dates : this.clocks!).set(time);
    return time !== undefined;
  }
}

function endOfText(bytes: Uint8Array, start: number, closer: number): number {
  let at = start;
  for (let byte = bytes[at]; byte !== closer && byte !== Byte.LF && byte !== Byte.Quote;) byte = bytes[++at];
  return at;
}
