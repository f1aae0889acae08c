import { type Room, WasmModule } from '#platform/wasm';
import { TENS } from '../../money/money.js';
import { clockTime } from './calendar.js';
import { CHUNK, type Cursor } from './cursor.js';
import type { RowShape, Scanner } from './scanner.js';
import { latin1Of } from './source.js';
import type { Table } from './table.js';

/** What alike-rows.wat exports. */
interface Scanning {
  readonly stop: { readonly value: number };
  scan(...numbers: number[]): number;
}

/** The most that a date, a clock and the separator after them may take. */
const LONGEST_LEAD = 32;
/** Following a row costs as much as scanning about this many. */
const ROWS_TO_PAY = 8;
/** The rows by which following may fall short within a chunk, before the rest of it is scanned. */
const PATIENCE = 32;
const MOST_CELLS = 1024;
/** Few enough to stay in the processor's cache until they are copied. */
const STAGED_NUMBERS = 8000;

/** Places in the module's room, after the powers of ten. */
const CELLS = 256;
const STAGED = CELLS + MOST_CELLS;
const TEXT = STAGED + 8 * STAGED_NUMBERS;

const MODULE = new WasmModule<Scanning>('alike-rows');
let sharedRoom: Room<Scanning> | undefined;

/**
 * The rows of an intraday file start alike all day, but for the digits of the clock. So `Scanner` reads one row,
 * and WebAssembly all those after it that start as it does and go on with plain numbers.
 */
export class AlikeRows {
  private readonly lead: RegExp;
  private readonly numberColumns: number[];
  /** The position in the file of the chunk that is being read, and of the one in the room. */
  private chunk = -1;
  private copied = -1;
  private patience = PATIENCE;

  private constructor(
    private readonly scanner: Scanner,
    private readonly table: Table,
    private readonly shape: RowShape,
  ) {
    const separator = `[\\${String.fromCharCode(shape.separator)}]`;
    const date = `^[\\d./-]{8,10}${shape.timeCells === 1 ? '[ T]' : separator}`;
    const rest = `(?:\\.\\d+)?(?:Z|[+-]\\d\\d:?\\d\\d)?${separator}`;
    this.lead = new RegExp(`(${date})(\\d\\d):(\\d\\d)(?::(\\d\\d))?${rest}`);
    this.numberColumns = shape.isNumber.flatMap((is, cell) => (is ? [shape.timeCells + cell] : []));
  }

  /** The quicker reader for a text of `size` bytes. */
  static or(scanner: Scanner, table: Table, size: number): Pick<Scanner, 'scan'> {
    const shape = size > CHUNK ? scanner.shape : undefined;
    return shape && shape.isNumber.length <= MOST_CELLS ? new AlikeRows(scanner, table, shape) : scanner;
  }

  /** As `Scanner` does. */
  scan(cursor: Cursor): boolean {
    const { scanner, table } = this;
    const { at: model, origin } = cursor;
    if (origin !== this.chunk) this.patience = PATIENCE;
    this.chunk = origin;
    if (this.patience < 0) return scanner.scan(cursor);
    const row = table.count;
    if (!scanner.scan(cursor, 1)) return false;
    this.patience += (table.count > row ? this.follow(cursor, model) : 0) - ROWS_TO_PAY;
    return true;
  }

  /** Reads the rows like the one just read, which starts at `model`, and gives their number. */
  private follow(cursor: Cursor, model: number): number {
    const { table, shape, numberColumns } = this;
    const lead = this.lead.exec(latin1Of(cursor.bytes.subarray(model, model + LONGEST_LEAD)));
    const room = lead && cursor.end <= CHUNK ? this.roomWith(cursor) : undefined;
    if (!lead || !room) return 0;
    const [{ length }, date, hours, minutes, seconds] = lead;
    const clockDigits = (seconds ? 0b11011011 : 0b11011) << date.length;
    const day = table.wall[table.count - 1] - clockTime(+hours, +minutes, +(seconds ?? 0), 0);
    const most = Math.min(table.wall.length - table.count, (STAGED_NUMBERS / (numberColumns.length + 1)) | 0);
    const { exports, start } = room;
    const text = start + TEXT;
    const rows = exports.scan(
      ...[text + cursor.at, text + cursor.end, most, start + STAGED],
      ...[text + model, length, (-1 >>> (32 - length)) & ~clockDigits, date.length, seconds ? 1 : 0, day],
      ...[start + CELLS, start + CELLS + shape.isNumber.length, shape.separator, shape.mark, start],
    );

    const staged = (place: number): Float64Array =>
      new Float64Array(exports.memory.buffer, start + STAGED + 8 * most * place, rows);
    table.wall.set(staged(0), table.count);
    numberColumns.forEach((column, i) => table.values[column]!.set(staged(i + 1), table.count));
    table.count += rows;
    cursor.line += rows;
    cursor.at = exports.stop.value - text;
    return rows;
  }

  /** The module's room, with the cursor's chunk in it. */
  private roomWith({ bytes, end, origin }: Cursor): Room<Scanning> | undefined {
    const room = (sharedRoom ??= MODULE.withRoom(TEXT + CHUNK + LONGEST_LEAD));
    if (!room || origin === this.copied) return room;
    const { buffer } = room.exports.memory;
    new Float64Array(buffer, room.start).set(TENS);
    new Uint8Array(buffer, room.start + CELLS).set(this.shape.isNumber.map(Number));
    new Uint8Array(buffer, room.start + TEXT).set(bytes.subarray(0, end));
    this.copied = origin;
    return room;
  }
}
