import type { BadRow } from './refusal.js';

/** The lines that held something, but gave no bar. */
export class Skipped {
  /** Footers that have prices in them. */
  readonly totals: number[] = [];
  /** Rows with a date and a remark, such as "0.24 Dividend". */
  readonly remarks: number[] = [];
  /** Bars with a # before their date. */
  readonly comments: number[] = [];
  /** Rows that `skip_bad_rows` passed over, and what was wrong with the first. */
  readonly bad: number[] = [];
  firstFault: BadRow | undefined;
}
