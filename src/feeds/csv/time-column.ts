import type { Written } from './calendar.js';
import type { DateOrder } from './dates.js';

/** A column of dates or of times of day, and how to read it. */
export interface TimeColumn {
  readonly column: number;
  /** Where the date is spread out: the columns of the year, the month, and any day, hour, minute and second. */
  readonly parts?: readonly number[];
  /** How it is spelt, in words. */
  readonly format: string;
  /** Set where the byte scanner may read the commoner spellings by itself. */
  readonly plain?: DateOrder | 'epoch' | 'clock' | 'hhmm' | 'hhmmss';
  /** Whether it counts from 1970, and so names no date of its own. */
  readonly epoch?: boolean;
  read(cell: string): Written | undefined;
}

/** The text that `read` takes from a row. */
export function cellOf({ column, parts }: TimeColumn, cells: readonly string[]): string {
  if (!parts || !/^\d/.test(cells[column] ?? '')) return cells[column] ?? '';
  // pandas writes whole numbers as 3.0 in a table that has gaps.
  const [year, month, day = '1', hour, minute = '0', second = '0'] = parts.map((part) =>
    (cells[part] ?? '').replace(/[.,]0+$/, ''),
  );
  return `${year}-${month}-${day}${hour === undefined ? '' : ` ${hour}:${minute}:${second}`}`;
}
