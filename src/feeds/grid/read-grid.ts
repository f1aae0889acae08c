import type { Layout } from '../csv/layout.js';
import {
  type Located,
  locateTable,
  MOST_TITLE_LINES,
  refuseWidth,
  type Row,
  SAMPLE,
  strideOf,
} from '../csv/locate.js';
import { isMissing } from '../csv/numbers.js';
import type { ReadOptions } from '../csv/options.js';
import { makePlan, type Plan } from '../csv/plan.js';
import type { PriceFile } from '../csv/price-file.js';
import { naming, NotPrices } from '../csv/refusal.js';
import { RowReader } from '../csv/row-reader.js';
import { Skipped } from '../csv/skipped.js';
import { Table } from '../csv/table.js';
import { readColumns } from './column-reader.js';
import { type Grid, isDate, spell } from './grid.js';

/** Reads a table in memory by the rules for text. Without `fast` it goes row by row, which tests hold the other way to. */
export function readGrid(label: string, grid: Grid, options: ReadOptions, fast = true): PriceFile {
  const { format, unit, zone } = grid;
  return naming({ label, unit }, () => {
    const plan = planOf(grid, options);
    const whole = fast ? readColumns(grid, plan, options) : undefined;
    const read = whole ? { table: whole, skipped: new Skipped() } : readRows(grid, plan, options);
    return { label, unit, format, zone, plan, ...read };
  });
}

export function planOf(grid: Grid, options: ReadOptions): Plan {
  const plan = makePlan(layoutOf(grid, options), options);
  const { date, clock, heading } = plan;
  // An instant names no date of its own, though it is spelt with one.
  const cell = grid.row(heading.layout.sample[0].position)[date.column];
  const instants =
    !clock && (isDate(cell) || (typeof cell === 'string' && grid.column(date.column)?.time === 'instant'));
  return instants ? { ...plan, date: { ...date, epoch: true } } : plan;
}

function readRows(grid: Grid, plan: Plan, options: ReadOptions): Pick<PriceFile, 'table' | 'skipped'> {
  const table = new Table(plan);
  const reader = new RowReader(plan, table, options);
  for (let index = plan.heading.layout.sample[0].position; index < grid.count; index++) {
    table.expect(index + 1);
    reader.read(
      Array.from(grid.row(index), (cell) => spell(cell, plan.decimal)),
      index + 1,
    );
  }
  return { table, skipped: reader.finish() };
}

function layoutOf(grid: Grid, options: ReadOptions): Layout {
  const found = locate(grid, options);
  const first = found.sample[0].position;
  function* rows(spelling: typeof spell): Generator<Row> {
    const stride = strideOf(grid.count);
    for (let index = first; index < grid.count; index += index - first < SAMPLE ? 1 : stride)
      yield rowAt(grid, index, spelling);
  }
  return {
    ...found,
    separator: '',
    estimate: grid.count,
    rows: () => rows(spell),
    texts: () => rows((cell) => (typeof cell === 'string' ? spell(cell) : '')),
  };
}

function rowAt(grid: Grid, index: number, spelling = spell): Row {
  return { position: index, line: index + 1, cells: Array.from(grid.row(index), (cell) => spelling(cell)) };
}

function locate(grid: Grid, options: ReadOptions): Located {
  const { names, count } = grid;
  if (names) refuseWidth(names.length);
  const head: Row[] = [];
  let dataLike = 0;
  for (
    let index = options.skiprows ?? 0;
    index < count && dataLike < SAMPLE && head.length < MOST_TITLE_LINES;
    index++
  ) {
    const row = rowAt(grid, index);
    if (row.cells.every(isMissing)) continue;
    head.push(row);
    if (row.cells.some((cell) => /\d/.test(cell))) dataLike += 1;
  }
  const found =
    names && head.length > 0
      ? {
          header: { position: -1, line: 0, cells: names.map((name) => spell(name)) },
          labels: [],
          sample: head,
        }
      : locateTable(head, options);
  if (found) return found;
  throw new NotPrices(
    head.length > 0 ? 'there is no table of dates and prices.' : 'there are no rows of data.',
  );
}
