// Shared by Node and the browser.
import type { Figure, Table } from './table.js';

export interface SweepPage {
  readonly title: string;
  readonly subtitle: string;
  readonly headline: readonly Figure[];
  readonly verdicts: readonly string[];
  readonly warnings: readonly string[];
  /** Best first. The columns are the rank, the varied params, the score, and then other figures. */
  readonly runs: Table;
  /** How many params are varied. */
  readonly varied: number;
  readonly lowerIsBetter: boolean;
  readonly walk?: {
    readonly heading: string;
    readonly summary: string;
    readonly windows: Table;
    /** Wall times in milliseconds. */
    readonly times: readonly number[];
    readonly intraday: boolean;
    readonly values: readonly number[];
  };
}
