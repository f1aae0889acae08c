// What is said of a row that cannot be read.
import { show } from '../../base/errors.js';
import { plural } from '../../base/text.js';
import type { Written } from './calendar.js';
import { filledWidth } from './cells.js';
import { splitDate } from './dates.js';
import { parseNumber } from './numbers.js';
import type { Plan } from './plan.js';
import { BadRow, option } from './refusal.js';
import type { TimeColumn } from './time-column.js';

export function badWidth(
  { leastWidth, heading }: Plan,
  cells: readonly string[],
  line: number,
): BadRow | undefined {
  if (cells.length < leastWidth) {
    const found = `${plural(cells.length, 'field')} where ${leastWidth} are expected`;
    return new BadRow(
      `the row is incomplete: it has ${found}`,
      'If the file was cut off, download it again.',
      line,
    );
  }
  if (filledWidth(cells) <= heading.names.length) return undefined;
  return new BadRow(
    `the row has ${filledWidth(cells)} fields where ${heading.names.length} are expected`,
    heading.layout.separator === ',' ? 'A number with a comma in it needs quotes.' : 'Remove the extra ones.',
    line,
  );
}

export function badTime(
  plan: Plan,
  column: TimeColumn,
  cell: string,
  read: Written | undefined,
  line: number,
): BadRow {
  const isDate = column === plan.date;
  const name = column.parts ? 'the date' : plan.heading.label(column.column);
  const is = `${name} is ${show(cell)}`;
  if (cell === '') return new BadRow(`${name} is empty`, 'Fill it in or remove the row.', line);
  if (read?.fault)
    return new BadRow(
      `the dtformat function failed on ${show(cell)}: ${read.fault.replace(/\.$/, '')}`,
      'Correct it or the row.',
      line,
    );
  if (read) {
    const open = isDate && splitDate(cell)?.order === undefined && /^[dmy]{3}$/.test(`${column.plain}`);
    const order = open ? ` in the order ${column.format}` : '';
    const fix = open ? `Correct it, or set ${option('dateorder')}.` : 'Correct it or remove the row.';
    return new BadRow(`${is}, which is not a real ${isDate ? 'date' : 'time'}${order}`, fix, line);
  }
  const zone = /\d:\d\d.* ([A-Z]{3,5})$/.exec(cell)?.[1];
  if (zone && column.plain)
    return new BadRow(
      `${is}, and ${zone} is not the name of one zone`,
      `Name the zone with ${option('tzinput')}.`,
      line,
    );
  const problem = column.format.includes('%')
    ? `does not match ${show(column.format)}`
    : `is not a ${isDate ? 'date' : 'time of day'}`;
  const pattern = isDate
    ? `${option('dtformat')}, such as "%d.%m.%Y"`
    : `${option('tmformat')}, such as "%H%M"`;
  const fix = /[^ -~]/.test(cell)
    ? `If that looks garbled, set ${option('encoding')}. Otherwise correct or remove the row.`
    : `Correct or remove the row, or give the spelling with ${pattern}.`;
  return new BadRow(`${is}, which ${problem}`, fix, line);
}

export function badNumber({ heading, decimal }: Plan, column: number, cell: string, line: number): BadRow {
  const fault = `${heading.label(column)} is ${show(cell)}, which is not a number`;
  if (parseNumber(cell, decimal === '.' ? ',' : '.', 'price') !== undefined)
    return new BadRow(
      `${fault} with "${decimal}" as the decimal mark`,
      `Correct it, or set ${option('decimal')}.`,
      line,
    );
  const garbled = cell.includes('\ufffd') ? `, or set ${option('encoding')}` : '';
  return new BadRow(fault, `Correct it or remove the row${garbled}.`, line);
}
