import type { Draft } from './draft.js';
import { NONE } from './heading.js';

/** What was understood of a file, as `bt inspect` shows it. */
export interface Reading {
  readonly format: string;
  /** These two are null for anything but CSV. */
  readonly encoding: string | null;
  readonly separator: string | null;
  readonly decimal: string;
  readonly date_format: string;
  readonly header_line: number | null;
  /** The file's column for each line, and for the date, time and symbol. */
  readonly columns: Record<string, string>;
  readonly unused_columns: readonly string[];
  readonly symbols: readonly string[];
}

export function describeReading({ file, lines, columns }: Draft, symbols: readonly string[]): Reading {
  const { heading, date, clock, symbol, decimal, numbers, groups } = file.plan;
  const all: [string, number][] = [
    ['datetime', date.column],
    ['time', clock?.column ?? NONE],
    ['symbol', symbol],
  ];
  const used = all.filter(([, column]) => column !== NONE);
  for (const [line, column] of lines) {
    if (columns.has(line)) used.push([all.some(([name]) => name === line) ? `lines.${line}` : line, column]);
  }
  const taken = new Set([
    ...(date.parts ?? []),
    ...used.map(([, column]) => column),
    ...(groups.size > 1 ? numbers.keys() : []),
  ]);
  return {
    format: file.format,
    encoding: file.encoding ?? null,
    separator: heading.layout.separator || null,
    decimal,
    date_format: date.format,
    header_line: heading.layout.header?.line || null,
    columns: Object.fromEntries(
      used.map(([line, column]) => [
        line,
        ((line === 'datetime' && date.parts) || [column]).map((each) => heading.label(each)).join(', '),
      ]),
    ),
    unused_columns: [...heading.names.keys()]
      .filter((column) => !taken.has(column))
      .map((column) => heading.label(column)),
    symbols,
  };
}
