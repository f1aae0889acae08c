// The fast way through a grid: whole columns at a time, and with no copy where they are numbers already.
import { EARLIEST, LATEST, NO_OFFSET } from '../csv/calendar.js';
import { epochOf } from '../csv/epochs.js';
import { NONE } from '../csv/heading.js';
import { type NumberKind, parseNumber } from '../csv/numbers.js';
import type { ReadOptions } from '../csv/options.js';
import type { Plan } from '../csv/plan.js';
import { Table } from '../csv/table.js';
import { TimeScanner } from '../csv/time-scanner.js';
import { type Column, type Grid, spell } from './grid.js';

const LONGEST_SCANNED = 40;

/** Nothing if any row is odd or wrong. `RowReader` then says why. */
export function readColumns(grid: Grid, plan: Plan, { dtformat }: ReadOptions): Table | undefined {
  const { heading, date, clock, symbol, numbers } = plan;
  const times = !clock && !date.parts && heading.layout.sample[0].position === 0 && grid.column(date.column);
  if (!times) return undefined;
  const table = new Table(plan, 0);
  table.expect(1);
  table.count = grid.count;
  const wall = times.time && dtformat === undefined ? takeTimes(times, table) : readTimes(times, plan, table);
  if (!wall) return undefined;
  table.wall = wall;
  for (const [column, kind] of numbers) {
    const values = numbersOf(grid.column(column)!, plan, kind);
    const state = values && stateOf(values);
    if (!state) return undefined;
    if (state === 'incomplete') table.incomplete.add(column);
    table.values[column] = values;
  }
  if (symbol !== NONE) readSymbols(grid.column(symbol)!, symbol, table);
  return table;
}

function takeTimes({ values, time }: Column, table: Table): Float64Array | undefined {
  const wall = values as Float64Array;
  if (!allBetween(wall, EARLIEST, LATEST)) return undefined;
  table.changeOffset(0, time === 'instant' ? 0 : NO_OFFSET);
  return wall;
}

function readTimes({ values, time }: Column, { date }: Plan, table: Table): Float64Array | undefined {
  if (time) return undefined;
  const wall = new Float64Array(values.length);
  const { plain } = date;
  const scan =
    plain === 'ymd' || plain === 'dmy' || plain === 'mdy' ? scannerOf(new TimeScanner(plain)) : undefined;
  for (let row = 0; row < wall.length; row++) {
    const cell = values[row];
    let offset = 0;
    if (plain === 'epoch' && typeof cell === 'number') {
      wall[row] = epochOf(cell);
    } else {
      const read = (typeof cell === 'string' && scan?.(cell)) || date.read(spell(cell));
      if (!read) return undefined;
      wall[row] = read.wall;
      offset = read.offset;
    }
    if (Number.isNaN(wall[row])) return undefined;
    if (offset !== table.offset) table.changeOffset(row, offset);
  }
  return wall;
}

/** Reads a string with the scanner of bytes, which is many times as fast as the patterns. */
function scannerOf(scanner: TimeScanner): (cell: string) => TimeScanner | undefined {
  const bytes = new Uint8Array(2 * LONGEST_SCANNED);
  const view = new DataView(bytes.buffer);
  return (cell) => {
    if (cell.length > LONGEST_SCANNED) return undefined;
    for (let at = 0; at < cell.length; at++) bytes[at] = Math.min(255, cell.charCodeAt(at));
    bytes[cell.length] = 0;
    return scanner.dateTime(bytes, view, 0) === cell.length ? scanner : undefined;
  };
}

function numbersOf({ values, time }: Column, { decimal }: Plan, kind: NumberKind): Float64Array | undefined {
  if (time) return undefined;
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const cell = values[row];
    const value = typeof cell === 'number' ? cell : parseNumber(spell(cell), decimal, kind);
    if (value === undefined) return undefined;
    numbers[row] = value;
  }
  return numbers;
}

/** Nothing if a value is infinite. */
function stateOf(values: Float64Array): 'whole' | 'incomplete' | undefined {
  if (allBetween(values, -Number.MAX_VALUE, Infinity)) return 'whole';
  return values.includes(Infinity) || values.includes(-Infinity) ? undefined : 'incomplete';
}

/** NaN is not. One loop serves times and numbers, since compiling it takes as long as running it. */
function allBetween(values: Float64Array, least: number, end: number): boolean {
  for (let row = 0; row < values.length; row++)
    if (!(values[row] >= least && values[row] < end)) return false;
  return true;
}

function readSymbols({ values }: Column, column: number, table: Table): void {
  const indexes = (table.values[column] = new Float64Array(values.length));
  const spelt = new Map<unknown, string>();
  for (let row = 0; row < indexes.length; row++) {
    const cell = values[row];
    if (row > 0 && cell === values[row - 1]) {
      indexes[row] = indexes[row - 1];
      continue;
    }
    if (!spelt.has(cell)) spelt.set(cell, spell(cell));
    indexes[row] = table.symbolIndex(spelt.get(cell)!, column, row);
  }
}
