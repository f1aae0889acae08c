import { show } from '../../base/errors.js';
import { DAY } from '../../time/timeframe.js';
import { formatDate } from '../../time/wall-time.js';
import { type DateOrder, type DateParts, joinDate, splitDate } from './dates.js';
import type { Layout } from './layout.js';
import { option, Refusal } from './refusal.js';

/** A gap this many times the usual one, and of at least as many days, is a hole that real data would not have. */
const HOLE = 20;

/** Whether the day or the month comes first, from as much of the file as it takes to tell. */
export function dateOrderOf(layout: Layout, column: number): DateOrder {
  const open = layout.sample.flatMap(({ cells }) => openDate(cells[column]) ?? []);
  if (open.length === 0) return 'ymd';
  if (open.every(({ parts }) => parts[2].length === 2) && yearComesFirst(open)) return 'ymd';

  const dates: DateParts[] = [];
  let example: { cell: string; line: number; date: DateParts } | undefined;
  for (const { cells, line } of layout.rows()) {
    const date = openDate(cells[column]);
    if (!date) continue;
    const [first, second] = date.parts.map(Number);
    if (first > 12 !== second > 12) return first > 12 ? 'dmy' : 'mdy';
    if (first !== second && first <= 12) example ??= { cell: cells[column], line, date };
    dates.push(date);
  }
  if (!example) return 'dmy';
  const [dayFirst, monthFirst] = [isSteady(wallsOf(dates, 'dmy')), isSteady(wallsOf(dates, 'mdy'))];
  if (dayFirst !== monthFirst) return dayFirst ? 'dmy' : 'mdy';
  const { cell, line, date } = example;
  // No country writes the month first with dots.
  if (/^\D*\d\d?\./.test(cell)) return 'dmy';
  const [asDmy, asMdy] = (['dmy', 'mdy'] as const).map((order) => wallsOf([{ ...date, rest: '' }], order)[0]);
  if (Number.isNaN(asDmy + asMdy)) return 'dmy';
  throw new Refusal(
    `${show(cell)} could be ${formatDate(asDmy)} or ${formatDate(asMdy)}, and no date in the file shows ` +
      `whether the day or the month comes first. Set ${option('dateorder')} to dmy or mdy.`,
    line,
  );
}

function openDate(cell = ''): DateParts | undefined {
  const date = /^\d{4}-/.test(cell) ? undefined : splitDate(cell);
  return date?.order ? undefined : date;
}

function wallsOf(dates: readonly DateParts[], order: DateOrder): number[] {
  return dates.map((date) => joinDate(date, order, true)?.wall ?? NaN);
}

function gapsOf(walls: readonly number[]): number[] {
  return walls.slice(1).flatMap((wall, i) => (wall === walls[i] ? [] : wall - walls[i]));
}

/** In 24/03/05, the year is the part that changes least. */
function yearComesFirst(dates: readonly DateParts[]): boolean {
  const spread = (order: DateOrder): number => {
    const walls = wallsOf(dates, order).filter((wall) => !Number.isNaN(wall));
    const travelled = gapsOf(walls).reduce((sum, gap) => sum + Math.abs(gap), 0);
    return walls.length < dates.length * 0.9 ? Infinity : travelled;
  };
  const yearFirst = spread('ymd');
  const yearLast = Math.min(spread('dmy'), spread('mdy'));
  if (yearFirst !== yearLast || yearFirst === Infinity) return yearFirst < yearLast;
  throw new Refusal(
    `the dates have two-digit years, and nothing shows which part of ${dates[0].parts.join('/')} is the year. ` +
      `Set ${option('dateorder')} to dmy, mdy or ymd.`,
  );
}

/** Whether times run one way, with no hole. */
function isSteady(walls: readonly number[]): boolean {
  const gaps = gapsOf(walls);
  const least = gaps.reduce((smallest, gap) => Math.min(smallest, Math.abs(gap)), Infinity);
  return gaps.every((gap) => gap * gaps[0] > 0 && Math.abs(gap) < HOLE * Math.max(least, DAY));
}
