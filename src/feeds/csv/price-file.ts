import type { Plan } from './plan.js';
import type { Origin } from './refusal.js';
import type { Skipped } from './skipped.js';
import type { Table } from './table.js';

/** A table of any kind whose rows are read but not yet checked as bars. */
export interface PriceFile extends Origin {
  /** Such as `'CSV'` or `'Parquet'`. */
  readonly format: string;
  /** Set for text alone. */
  readonly encoding?: string;
  /** The zone that the file names for its times. */
  readonly zone?: string;
  readonly plan: Plan;
  readonly table: Table;
  readonly skipped: Skipped;
}
