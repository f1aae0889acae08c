import { readDate } from './dates.js';
import { wordsOf } from './header-names.js';
import type { Heading } from './heading.js';
import type { TimeColumn } from './time-column.js';

const PARTS = [
  /^(year|yr|yy|yyyy|jahr|annee|ano|anno|rok|год|年|년)$/,
  /^(month|mon|mth|mo|mm|monat|mois|mes|mese|miesiac|месяц|月|월)$/,
  /^(day|dy|dd|dayofmonth|tag|jour|dia|giorno|dzien|день|日|일)$/,
  /^(hour|hr|hh|stunde|час|時|时|시)$/,
  /^(minute|min|mi|mn|минута|分|분)$/,
  /^(second|sec|ss|sekunde|секунда|秒|초)$/,
];

/** Dates that are spread over columns of years, months and perhaps days and smaller units. */
export function findDateParts(heading: Heading): TimeColumn | undefined {
  const parts = heading.layout.header ? byName(heading) : byValue(heading);
  if (parts.length < 2) return undefined;
  const format = 'year, month and day in columns of their own';
  return { column: parts[0], parts, format, read: (cell) => readDate(cell, 'ymd', true) };
}

function byName(heading: Heading): number[] {
  const keys = heading.names.map((name) => wordsOf(name).join(''));
  if (!keys.some((key) => PARTS[0].test(key))) return [];
  const parts: number[] = [];
  for (const [unit, pattern] of PARTS.entries()) {
    // "Min" is also the low, and "Day" may be a weekday or a whole date.
    const column = keys.findIndex(
      (key, at) => pattern.test(key) && heading.mostly(at, (cell) => isPart(unit, cell)),
    );
    if (column < 0 || (unit > 3 && column !== parts[unit - 1] + 1)) break;
    parts.push(column);
  }
  return parts;
}

function isPart(unit: number, cell: string): boolean {
  return /^(\d\d?|\d{4})([.,]0+)?$/.test(cell) || (unit === 1 && /^\D+$/.test(cell));
}

function byValue({ layout }: Heading): number[] {
  const dated = layout.sample.every(
    ({ cells }) => cells.length > 3 && /^(19|20)\d\d,(0?[1-9]|1[0-2]),([0-2]?\d|3[01]),/.test(cells.join()),
  );
  return dated ? [0, 1, 2] : [];
}
