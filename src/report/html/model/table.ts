// The files in this folder are shared by Node and the browser, so they use the API of neither.

/** A value in a table or a list. Null is shown as a dash. */
export type Cell = string | number | boolean | null;

/** How a number is written. `percent` takes a fraction, and `plain` keeps about six digits. */
export type Format = 'plain' | 'count' | 'money' | 'ratio' | 'percent';

export interface Style {
  /** Default: `plain`. */
  readonly format?: Format;
  /** The exact number of decimals of a `plain` number. */
  readonly decimals?: number;
  /** Whether gains and losses get their sign and colour. */
  readonly signed?: boolean;
}

export interface Column extends Style {
  readonly label: string;
  /** What the label means, shown on hover. */
  readonly hint?: string;
  /** Whether it stays on screen when the table is too wide. */
  readonly pinned?: boolean;
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

/** One labelled value. */
export interface Figure extends Column {
  readonly value: Cell;
  /** A remark under a headline figure. */
  readonly detail?: string;
}
