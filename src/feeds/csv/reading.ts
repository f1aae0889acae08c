import type { Draft } from './draft.js';
import { NONE } from './heading.js';

/** What was understood of a file, as `bt inspect` shows it. */
export interface Reading {
  readonly encoding: string;
  readonly separator: string;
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
  const taken = new Set([...used.map(([, column]) => column), ...(groups.size > 1 ? numbers.keys() : [])]);
  return {
    encoding: file.encoding,
    separator: heading.layout.separator,
    decimal,
    date_format: date.format,
    header_line: heading.layout.header?.line ?? null,
    columns: Object.fromEntries(used.map(([line, column]) => [line, heading.label(column)])),
    unused_columns: [...heading.names.keys()]
      .filter((column) => !taken.has(column))
      .map((column) => heading.label(column)),
    symbols,
  };
}
